namespace SmtRva.Tests.Solver.Theories;

/// <summary>Scripts on functions, arrays and axioms at the corners where a decision procedure is most easily wrong.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class FaultTests
{
    /// <summary>The count is of the truth values that the equation can take, and so asks the same of the elimination.</summary>
    [TestCase("(Array Bool Bool)", "true", 4)]
    [TestCase("(Array U Bool)", "true", 2)]
    [TestCase("(Array U Bool)", "(distinct u v)", 4)]
    [TestCase("(Array Bool U)", "(distinct u v)", 4)]
    [TestCase("(Array U U)", "true", 1)]
    [TestCase("(Array Int U)", "true", 1)]
    [TestCase("(Array Int U)", "(distinct u v)", null)]
    [TestCase("(Array Int (Array Bool Bool))", "true", null)]
    [TestCase("(Array (Array Int V) Bool)", "true", 2)]
    [TestCase("U", "(distinct (select a 0) (select a 1))", 2)]
    public void Stores_turn_one_constant_array_into_another_only_if_they_can_cover_the_indices(
        string index, string assertion, int? fewestIndices)
    {
        var (sort, enough) = ($"(Array {index} Int)", fewestIndices ?? 3);
        foreach (var stores in new[] { enough - 1, enough })
        {
            var script = $"""
                (declare-sort U 0)(declare-sort V 0)(declare-const u U)(declare-const v U)(declare-const a (Array Int U))
                {Scripts.Each(stores, k => $"(declare-const k{k} {index})")}(assert {assertion})
                (assert (= p (= ((as const {sort}) 1)
                  {Scripts.Repeat("(store ", stores)}((as const {sort}) 0){Scripts.Each(stores, static k => $" k{k} 1)")})))
                (check-sat p)(count-models (p))
                """;
            Assert.That(Scripts.Summary(script), Is.EqualTo(stores >= fewestIndices ? "sat 2" : "unsat 1"), $"{stores} stores");
        }
    }

    [Test]
    public void Listing_the_indices_ends_although_each_lemma_brings_new_elements() => Assert.That(
        Scripts.Summary("""
            (declare-sort U 0)(declare-const u U)(declare-const v U)(declare-const k (Array Int U))(declare-const l (Array Int U))
            (define-sort I () (Array (Array Int U) U))(declare-const a I)(declare-const b I)(declare-const c I)
            (set-option :rlimit 8000000)
            (check-sat (distinct a b) (= ((as const (Array I I)) b) (store (store (store (store ((as const (Array I I)) a)
              c b) a b) (store b k u) ((as const I) u)) (store ((as const I) v) l v) b)))
            """),
        Is.EqualTo("unsat"));

    [Test]
    public void A_datatype_whose_instances_grow_without_end_is_refused() => Assert.That(
        Scripts.Summary("(declare-datatypes ((T 1)) ((par (X) ((leaf) (node (next (T (T X))))))))(check-sat false)"),
        Does.Contain("error").And.EndWith("unsat"));

    [Test]
    public void Deeply_nested_records_are_declared_without_unfolding_them() => Assert.That(
        Scripts.Summary($"""
            (declare-datatype T0 ((unit)))
            {Scripts.Each(80, static k => $"(declare-datatype T{k + 1} ((pair (l T{k}) (r T{k}))))")}
            (check-sat)
            """),
        Is.EqualTo("sat"));

    [Test]
    public void A_vast_group_of_datatypes_is_declared() => Assert.That(
        Scripts.Summary($"""
            (declare-datatypes ({Scripts.Each(20_000, static k => $"(T{k} 0)")})
              ({Scripts.Each(20_000, static k => $"((nil{k}) (cons{k} (rest{k} T{Math.Max(k - 1, 0)})))")}))
            (check-sat (= (cons7 nil6) nil7))
            """),
        Is.EqualTo("unsat"));

    [TestCase("true")]
    [TestCase("(= (^ x 9) 512)")]
    public void A_product_of_too_many_factors_to_sort_gets_lemmas_too(string fact) => Assert.That(
        Scripts.Summary($"(set-option :rlimit 2000000)(check-sat {fact} (= (* (^ x 9) (^ y 9)) 5))"),
        Is.AnyOf("unsat", "unknown"));

    [Test]
    public void Separating_arrays_that_a_finite_datatype_indexes_ends() => Assert.That(
        Scripts.Summary($"""
            (declare-datatype D ((on) (off))){Scripts.Each(3, static k => $"(declare-const a{k} (Array D Bool))")}
            (set-option :rlimit 1000000)(check-sat (distinct a0 a1 a2))(get-info :reason-unknown)
            """),
        Does.StartWith("sat").Or.EqualTo("unknown (:reason-unknown incomplete)"));

    [TestCase("(make (bit Bool))", "(make true)", "(make false)")]
    [TestCase("(on) (off)", "on", "off")]
    public void Arrays_that_agree_at_both_values_of_a_datatype_are_equal(string constructors, string one, string other) =>
        Assert.That(
            Scripts.Summary($"""
                (declare-datatype D ({constructors}))(define-sort A () (Array D Int))
                (define-const same Bool (= (store ((as const A) 0) {one} 1) (store ((as const A) 1) {other} 0)))
                (check-sat)(eval same)(check-sat (not same))
                """),
            Is.AnyOf("sat true unknown", "sat true unsat"));

    [TestCase("(str.len \"abc\")")]
    [TestCase("(= #x01 #x02)")]
    [TestCase("(forall ((a (_ BitVec 1)) (b (_ BitVec 1)) (c (_ BitVec 1))) (not (distinct a b c)))")]
    public void A_model_makes_up_no_value_for_a_term_of_another_theory(string term) =>
        Assert.That(Scripts.Summary($"(check-sat)(get-value ({term}))(eval {term})"), Is.EqualTo("sat error error"));

    [TestCase("(assert-soft (= #x01 #x02))", "sat (objectives ( 1))")]
    [TestCase("(assert-soft (not (bvule #x01 #x02)))", "unknown (objectives ( (interval 0 oo)))")]
    [TestCase("(minimize (str.len \"a\"))", "unknown (objectives ((str.len \"a\") (interval (* (- 1) oo) oo)))")]
    public void An_objective_gets_no_bound_from_a_guess_at_another_theory(string objective, string replies) =>
        Assert.That(Scripts.Summary($"{objective}(check-sat)(get-objectives)"), Is.EqualTo(replies));

    [Test]
    public void A_constructor_leaves_with_its_level_even_if_an_older_one_has_its_name() => Assert.That(
        Scripts.Summary("""
            (declare-datatype A ((c)))(declare-const a A)(push)(declare-datatype B ((c) (d)))(pop)
            (assert (distinct a c))(check-sat)
            """),
        Is.EqualTo("unsat"));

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
