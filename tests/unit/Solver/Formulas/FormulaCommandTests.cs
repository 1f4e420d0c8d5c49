using SmtRva.SmtFrontend;
using SmtRva.Solver;

namespace SmtRva.Tests.Solver;

/// <summary>Every reply here has also passed the solver's own check, since scripts run with models checked.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class FormulaCommandTests
{
    private const string Chain =
        "(assert (! (> i j) :named A))(assert (! (= i 0) :named B))(assert (! (> j 0) :named C))(check-sat)";

    [TestCase("(exists ((k Int)) (< i k j))", "(<= (+ i 2) j)")]
    [TestCase("(exists ((t Real)) (< x t y))", "(< x y)")]
    [TestCase("(exists ((k Int)) (= x (* 3 k)))", "(is_int (/ x 3.0))")]
    [TestCase("(exists ((k Int)) (<= (- x 0.5) (* 3 k) (- x 0.5)))", "(is_int (/ (- x 0.5) 3.0))")]
    [TestCase("(> x (to_int x))", "(not (is_int x))")]
    [TestCase("(exists ((t Real)) (< (/ 1 3) t x 2.125))", "(and (> x (/ 1.0 3.0)) (< x 2.125))")]
    [TestCase("(exists ((k Int)) (and (= i (+ (* 4 k) 1)) (> k 0)))", "(and (= (mod i 4) 1) (>= i 5))")]
    [TestCase("(exists ((q Bool)) (and (or q p) (or (not q) (> i 0))))", "(or p (>= i 1))")]
    [TestCase("(forall ((k Int)) (exists ((t Real)) (= (to_int t) k)))", "true")]
    [TestCase(
        "(exists ((a Int) (b Int)) (and (>= a 0) (>= b 0) (= i (+ (* 31 a) (* 47 b)))))", "(>= i (* 47 (mod (* 2 i) 31)))")]
    [TestCase(
        "(forall ((m Int) (n Int)) (or (<= (+ x (* 6 m) 1) (+ y (* 10 n))) (<= (+ y (* 10 n) 0.5) (+ x (* 6 m)))))",
        "(<= (- x y) (- (* 2.0 (to_real (to_int (/ (+ (- x y) 1.5) 2.0)))) 1.0))")]
    [TestCase("(and (>= i 23) (forall ((a Int) (b Int)) (or (< a 0) (< b 0) (distinct i (+ (* 5 a) (* 7 b))))))", "(= i 23)")]
    public void Elimination_gives_what_a_person_would_write(string formula, string result) =>
        Assert.That(Scripts.Summary($"(get-qe {formula})"), Is.EqualTo(result));

    [TestCase("(simplify (+ i (* 4 i) 3 (- 3)))", "(* 5 i)")]
    [TestCase("(simplify (- (* 2 x) i 1) :som true)", "(- (* 2.0 x) (to_real i) 1.0)")]
    [TestCase("(simplify (ite (and (> i 1) (> i 2)) x 2))", "(ite (<= i 2) 2.0 x)")]
    [TestCase("(simplify (or (= i 1) (= i 3) (= i 2) (and p (= i 2))))", "(and (>= i 1) (<= i 3))")]
    [TestCase("(simplify (or (and (> i j) p) (and (= i j) p)))", "(and p (>= i j))")]
    [TestCase("(assert (> x 9))(simplify (> x 1))", "(> x 1.0)")]
    [TestCase("(apply qe)", "(goals (goal :precision precise :depth 1))")]
    [TestCase("(assert (< i i))(apply simplify)", "(goals (goal false :precision precise :depth 1))")]
    [TestCase(
        "(assert (exists ((k Int)) (< i k j)))(assert (> j 6))(assert (> j 3))(apply (then qe-light (! qe2 :a true)))",
        "(goals (goal (<= (+ i 2) j) (>= j 7) :precision precise :depth 1))")]
    [TestCase("(apply (then qe bit-blast))", "error")]
    [TestCase("(assert ((_ odd 1) 2))(apply qe)", "error error")]
    [TestCase("(assert (= i 1))(check-sat)(get-qe (exists ((k Int)) (> k j)))(eval i)", "sat true 1")]
    [TestCase("(set-option :rlimit 1)(get-qe (exists ((k Int)) (< i k j)))", "error")]
    [TestCase("(define-fun apply ((simplify Int)) Int simplify)(simplify\n(apply i))", "i")]
    public void Simplifying_and_applying_tactics(string script, string replies) =>
        Assert.That(Scripts.Summary(script), Is.EqualTo(replies));

    [TestCase(Chain + "(get-interpolants A B C)", "unsat ((> i j) (<= j (- 1)))")]
    [TestCase(Chain + "(get-interpolants)", "unsat ((> i j) (<= j (- 1)))")]
    [TestCase(Chain + "(get-interpolants A (B) C)", "unsat ((> i j) (<= i 0))")]
    [TestCase(Chain + "(get-interpolants (and A C) B)", "unsat ((>= i 2))")]
    [TestCase(Chain + "(get-interpolants B C)", "unsat ((<= i 0))")]
    [TestCase("(set-option :produce-unsat-cores true)" + Chain + "(get-interpolants C A B)", "unsat ((>= j 1) (>= i 2))")]
    [TestCase(Chain + "(get-interpolants A (B C))(get-interpolants A)(get-interpolants A D)", "unsat error error error")]
    [TestCase("(assert (! p :named A))(assert (! p :named B))(check-sat)(get-interpolants A B)", "sat error")]
    [TestCase("(get-interpolant (and (= i 0) (= j 0) p) (< i j))", "(>= i j)")]
    [TestCase("(get-interpolant (= i (* 2 j)) (exists ((k Int)) (= i (+ (* 2 k) 1))))", "(= (mod i 2) 0)")]
    [TestCase("(get-interpolant (forall ((t Real)) (=> (> t x) (> t y))) (< x 0 y))", "(>= x y)")]
    [TestCase("(get-interpolant p (> i 0))", "error")]
    [TestCase(
        "(assert (< 3 i j))(get-interpolant I (> j 0))(get-interpolant I (> j 9))", "(define-fun I () Bool (>= j 5)) error")]
    public void Interpolants(string script, string replies) => Assert.That(Scripts.Summary(script), Is.EqualTo(replies));

    [TestCase("(get-qe (exists ((k Int)) (< (f i) k (select a (+ j 1)))))", "(<= (+ (f i) 2) (select a (+ j 1)))")]
    [TestCase("(get-qe (exists ((k Int)) (and (= k i) (or (= u v) (< k k)))))", "(= u v)")]
    [TestCase("(get-qe (> (f (ite (exists ((k Int)) (< i k j)) 1 2)) 0))", "(>= (f (ite (<= (+ i 2) j) 1 2)) 1)")]
    [TestCase("(get-qe (exists ((t Real)) (< (/ x 0) t (* x y))))", "(< (/ x 0.0) (* x y))")]
    [TestCase("(get-qe (exists ((k Int)) (> (f k) 0)))(get-qe (exists ((w U)) (distinct w u)))", "error error")]
    [TestCase("(assert (forall ((k Int)) (> (f k) 0)))(apply qe)", "error")]
    [TestCase("(simplify (or (and p (forall ((k Int)) (> (f k) 0))) (not p)))", "(or (not p) (forall ((k Int)) (>= (f k) 1)))")]
    [TestCase("(simplify (store a (+ i i) (f 1)))(simplify u)", "(store a (* 2 i) (f 1)) u")]
    [TestCase("(simplify (= a ((as const (Array Int Int)) 0)))", "(= a ((as const (Array Int Int)) 0))")]
    [TestCase("(simplify (+ (g i u) (g i u)))", "(* 2.0 (g (to_real i) u))")]
    [TestCase("(get-interpolant (and (= (f i) 0) (= (f j) 1) (>= i j)) (<= i j))", "(> i j)")]
    [TestCase("(get-interpolant (= i j) (distinct (select (store a i 1) j) 1))", "(= i j)")]
    [TestCase("(get-interpolant (and (> (f j) 5) (= i j)) (< (f i) 0))", "(>= (f i) 6)")]
    [TestCase("(get-interpolant (exists ((k Int)) (< (f i) k j)) (< j (f i)))", "(>= j (+ (f i) 2))")]
    [TestCase("(declare-const w U)(get-interpolant (= u w v) (distinct u v))", "(= u v)")]
    [TestCase("(get-interpolant (and (> i 0) (forall ((k Int)) (> (f k) i))) (< i 0))", "(>= i 1)")]
    [TestCase("(get-interpolant (< (* x y) 0 (- (* x y))) (> (* x y) 1))", "(< (* x y) 0.0)")]
    [TestCase("(get-interpolant (forall ((k Int)) (> (f k) 0)) (< (f i) 0))", "error")]
    [TestCase("(declare-const k Int)(get-interpolant (and (= i k) (> (f i) 0)) (and (= j k) (< (f j) 0)))", "error")]
    [TestCase("(assert (< (f i) (f j) 5))(maximize (f i))(check-sat)(get-objectives)", "sat (objectives ((f i) 3))")]
    [TestCase(
        "(assert (= i j))(assert-soft (> (f i) 0) :weight 2)(assert-soft (< (f j) 0) :weight 3)(check-sat)(get-objectives)",
        "sat (objectives ( 2))")]
    public void Beyond_arithmetic(string script, string replies) => Assert.That(
        Scripts.Summary(
            "(declare-sort U 0)(declare-fun f (Int) Int)(declare-fun g (Real U) Real)(declare-const a (Array Int Int))"
            + $"(declare-const u U)(declare-const v U){script}"),
        Is.EqualTo(replies));

    [TestCase("+", "(> (f (- k (- 1))) 0)")]
    [TestCase("-", "(< (f k) 0)")]
    [TestCase("or", "(=> p (> (f k) 0))")]
    [TestCase(">=", "(> (f k) 0)")]
    public void A_bound_variable_does_not_hide_an_operator(string name, string body)
    {
        const string Declaration = "(declare-fun f (Int) Int)";
        var formula = $"(forall (({name} Int)) {body.Replace("k", name, StringComparison.Ordinal)})";
        var printed = Scripts.Summary($"{Declaration}(simplify {formula})");
        Assert.That(printed, Does.StartWith("(forall ((?v1 Int))").And.Contain($"({name} "));
        Assert.That(Scripts.Summary($"{Declaration}(simplify {printed})"), Is.EqualTo(printed));
    }

    [Test]
    public void A_result_that_fails_its_check_is_not_given()
    {
        var context = new SolverContext(new(), new() { CheckModels = true });

        Assert.Throws<WrongFormulaException>(
            () => WrongFormulaException.ThrowIfSatisfiable([context.Factory.True], context, new()));
    }

    [Test]
    public void Help_names_every_command_and_its_examples_run()
    {
        Assert.That(Lexicon.CommandNames.Except(CommandHelp.Text.Split('(', ')', ' ', ',', '\n')), Is.Empty);
        Assert.That(Scripts.Run(CommandHelp.Text), Has.None.StartsWith("(error").And.None.EqualTo("unsupported"));
    }

    [Test]
    public void The_library_eliminates_and_interpolates()
    {
        var (low, high, middle) = (Symbol.Int("low"), Symbol.Int("high"), Symbol.Int("middle"));
        var between = low < middle & middle < high;
        var apart = Condition.Exists([middle], between).EliminateQuantifiers();

        Assert.That(apart.ToSmtLib(), Is.EqualTo("(>= high (+ low 2))"));
        Assert.That(VectorSet.Of(apart).SetEquals(VectorSet.Of(low + 2 <= high)));
        Assert.That(between.InterpolantAgainst(high <= low)?.ToSmtLib(), Is.EqualTo(apart.ToSmtLib()));
        Assert.That(between.InterpolantAgainst(low < high), Is.Null);
        Assert.That(Condition.ForAll([middle], between).ToSmtLib(), Does.StartWith("(forall ((middle Int)) (and "));
        Assert.That(Condition.ForAll([middle], between).EliminateQuantifiers().ToSmtLib(), Is.EqualTo("false"));
    }
}
