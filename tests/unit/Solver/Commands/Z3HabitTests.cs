namespace SmtRva.Tests.Solver;

/// <summary>What people type because z3 takes it.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class Z3HabitTests
{
    [TestCase("at-most 0", "000")]
    [TestCase("at-most 1", "000 001 010 100")]
    [TestCase("at-least 2", "011 101 110 111")]
    [TestCase("at-least 4", "")]
    [TestCase("pble 3 1 2 3", "000 001 010 100 110")]
    [TestCase("pbge 4 1 2 3", "011 101 111")]
    [TestCase("pbeq 3 1 2 3", "001 110")]
    [TestCase("pbeq -1 1 -2 0", "110 111")]
    public void A_count_holds_for_just_these_values(string identifier, string rows)
    {
        string[] all = ["000", "001", "010", "011", "100", "101", "110", "111"];
        var holding = all.Where(row => Scripts.Summary(
            $"(assert ((_ {identifier}) p (> i 0) (> x 0)))(assert (= p (= 1 {row[0]})))(assert (= i {row[1]}))"
            + $"(assert (= x {row[2]}))(check-sat)") == "sat");

        Assert.That(string.Join(' ', holding), Is.EqualTo(rows));
    }

    [TestCase("((_ at-most 1) p p)", "(not p)")]
    [TestCase("((_ at-most 1 1) p)", "error")]
    [TestCase("((_ pble 1 1) p p)", "error")]
    [TestCase("((_ pble 1 p) p)", "error")]
    [TestCase("((_ at-least 1) i)", "error")]
    public void A_count_checks_its_indices_and_arguments(string term, string reply) =>
        Assert.That(Scripts.Summary($"(simplify {term})"), Is.EqualTo(reply));

    [TestCase("(eval x)(eval y)(eval (* 8 x))(eval i)", "0.375 (- 0.4285714285?) 3.0 0")]
    [TestCase("(set-option :pp.decimal_precision 2)(get-value (x (/ x 100)))", "((x 0.37?) ((/ x 100) 0.00?))")]
    [TestCase("(get-objectives)", "(objectives (x 0.375))")]
    [TestCase("(set-option :pp.decimal false)(eval x)(get-option :pp.decimal)", "(/ 3.0 8.0) false")]
    public void Decimals(string queries, string replies) => Assert.That(
        Scripts.Summary(
            $"(set-option :pp.decimal true)(assert (and (<= (* 8 x) 3) (= (* 7 y) (- 3))))(maximize x)(check-sat){queries}"),
        Is.EqualTo($"sat {replies}"));

    [Test]
    public void A_model_has_decimals_too() => Assert.That(
        Scripts.Summary("(set-option :pp.decimal true)(assert (= (* 4 x) 1))(check-sat)(get-model)"),
        Does.Contain("(define-fun x () Real 0.25)"));
}
