namespace SmtRva.Tests.Solver.Theories;

/// <summary>Constructors and selectors that share a name with something else.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class OverloadTests
{
    private const string Box = "(declare-datatype Box ((box (size Int))))";

    [TestCase("(declare-const size Int)", "size")]
    [TestCase("(declare-fun size (Int) Int)", "(size 0)")]
    [TestCase("(define-fun size ((n Int)) Int (+ n i))", "(size 0)")]
    [TestCase("(define-fun-rec size ((n Int)) Int (ite (> n 0) (size 0) i))", "(size 0)")]
    [TestCase("(declare-fun box (Bool) Int)", "(box true)")]
    [TestCase("(declare-const box Int)", "box")]
    public void The_arguments_tell_a_member_from_a_symbol_whichever_came_first(string declaration, string use)
    {
        foreach (var declarations in new[] { Box + declaration, declaration + Box })
        {
            Assert.That(
                Scripts.Summary($"{declarations}(assert (= (size (box 3)) {use}))(check-sat (< {use} 3))"), Is.EqualTo("unsat"));
        }
    }

    [TestCase("(declare-const c Int)(declare-datatype D ((c)))", "c", "(as c Int)", "(as c D)")]
    [TestCase("(declare-datatype D ((c (v Int))))(declare-fun c (Int) Int)", "(c 1)", "((as c Int) 1)", "((as c D) 1)")]
    public void Where_both_fit_the_sort_must_be_given(string declarations, string bare, string number, string tree)
    {
        Assert.That(Scripts.Summary($"{declarations}(assert (= {bare} {bare}))(check-sat)"), Is.EqualTo("error unknown"));
        Assert.That(
            Scripts.Summary($"{declarations}(assert (= ((_ is c) {tree}) (< i {number} i)))(check-sat)"), Is.EqualTo("unsat"));
    }

    [Test]
    public void An_operator_serves_the_arguments_that_its_namesake_does_not_take() => Assert.That(
        Scripts.Summary("""
            (declare-datatype E ((leaf (abs Int)) (div (left E) (right E))))
            (assert (distinct (abs (abs (left (div (leaf (- 2)) (leaf 0))))) (div 4 2)))(check-sat)
            """),
        Is.EqualTo("unsat"));

    [Test]
    public void A_later_datatype_does_not_change_what_a_definition_means() => Assert.That(
        Scripts.Summary("""
            (declare-datatype A ((pair (one Int) (two Int))))(define-fun first ((m Int) (n Int)) Int (one (pair m n)))
            (declare-datatype B ((pair (two Int) (one Int))))(check-sat (distinct (first i j) i))
            """),
        Is.EqualTo("unsat"));

    [Test]
    public void A_member_outlives_a_popped_symbol_of_its_name() => Assert.That(
        Scripts.Summary($"{Box}(push)(declare-const size Int)(pop)(check-sat (< (size (box i)) i))(assert (< size 0))"),
        Is.EqualTo("unsat error"));

    [TestCase("(c) (c)")]
    [TestCase("(c (v Int)) (d (v Int))")]
    [TestCase("(and (l Bool) (r Bool))")]
    [TestCase("(c (not Bool))")]
    public void A_name_that_no_sort_could_single_out_is_not_declared(string constructors) => Assert.That(
        Scripts.Summary($"(declare-datatype D ({constructors}))(declare-sort D 0)(check-sat)"), Is.EqualTo("error sat"));
}
