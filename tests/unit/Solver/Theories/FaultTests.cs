using SmtRva.Solver;

namespace SmtRva.Tests.Solver;

/// <summary>Scripts on functions, arrays and axioms at the corners where a decision procedure is most easily wrong.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class FaultTests
{
    [Test]
    public void Stores_turn_one_constant_array_into_another_only_if_they_cover_the_four_arrays_of_Bools(
        [Range(3, 4)] int stores, [Values] Engine engine)
    {
        const string Sort = "(Array (Array Bool Bool) Int)";
        var script = Scripts.Each(stores, static k => $"(declare-const k{k} (Array Bool Bool))")
            + $"(assert (= ((as const {Sort}) 1) {Scripts.Repeat("(store ", stores)}((as const {Sort}) 0)"
            + $"{Scripts.Each(stores, static k => $" k{k} 1)")}))(check-sat)";

        Assert.That(
            Scripts.Summary(script, new() { Settings = new() { Engine = engine } }), Is.EqualTo(stores == 4 ? "sat" : "unsat"));
    }

    [Test]
    public void A_limit_between_an_optimum_and_its_model_is_no_error()
    {
        static string Within(int work) => Scripts.Summary($"""
            (declare-fun f (Int) Int)(assert (<= 0 i 9))(assert (<= 0 j 9))(assert (< (f i) (f j)))
            (maximize (- i j))(set-option :rlimit {work})(check-sat)
            """);

        // The model is the last thing to be found, so the limits just below the least that is enough strike there.
        var (tooLittle, enough) = (1, 1 << 24);
        while (enough - tooLittle > 1 && (tooLittle + enough) / 2 is var middle)
        {
            (tooLittle, enough) = Within(middle) == "sat" ? (tooLittle, middle) : (middle, enough);
        }

        Assert.That(Within(tooLittle), Is.EqualTo("unknown"));
    }

    [TestCase("(declare-datatype D ((make (bit (_ BitVec 1)))))")]
    [TestCase("(declare-datatypes ((D 0) (E 0)) (((wrap (inner E))) ((make (bit (_ BitVec 1))))))")]
    public void A_field_of_a_foreign_sort_gives_a_datatype_no_more_values_than_it_has(string declaration) => Assert.That(
        Scripts.Summary(
            $"{declaration}(declare-const a D)(declare-const b D)(declare-const c D)(assert (distinct a b c))(check-sat)"),
        Is.AnyOf("unknown", "unsat"));

    [TestCase("", "3")]
    [TestCase("(assert (distinct u v))", "1")]
    [TestCase("(assert (= (= u v) (< i 2)))", "2")]
    public void A_count_allows_for_stores_that_cover_a_declared_sort(string assertion, string count) => Assert.That(
        Scripts.Summary($"""
            (declare-sort U 0)(declare-const u U)(declare-const v U)(assert (<= 0 i 2)){assertion}
            (assert (= (store ((as const (Array U Int)) 0) u i) ((as const (Array U Int)) i)))(count-models (i))
            """),
        Is.EqualTo(count));

    [Test]
    public void A_store_that_covers_a_declared_sort_leaves_it_one_element() => Assert.That(
        Scripts.Summary("""
            (declare-sort U 0)(declare-const u U)(declare-const a (Array Int U))(declare-const b (Array Int U))
            (assert (= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1)))
            (check-sat)(assert (distinct a b))(check-sat)
            """),
        Is.EqualTo("sat unsat"));

    [Test]
    public void An_instance_leaves_with_the_level_that_asserted_its_axiom() => Assert.That(
        Scripts.Summary("""
            (declare-sort U 0)(declare-const u U)(declare-fun q (U) Bool)
            (assert (or p (forall ((v U)) (q v))))(assert (not (q u)))
            (push)(assert (forall ((v U)) (q v)))(check-sat)(pop)(check-sat)(check-sat-assuming ((not p)))(check-sat)
            """),
        Is.EqualTo("unsat sat unsat sat"));
}
