using SmtRva.Solver;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Solver.Theories;

/// <summary>Functions and arrays without axioms, which every engine decides.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class FunctionTests
{
    public const string Signature = """
        (declare-sort U 0)(declare-const u U)(declare-const v U)(declare-const w U)
        (declare-fun f (Int) Int)(declare-fun g (U) U)(declare-fun h (Real Bool) U)(declare-fun q (Int) Bool)
        (declare-const a (Array Int Int))(declare-const b (Array Int Int))(declare-fun size ((Array Int Int)) Int)
        (declare-const m (Array U (Array Int Int)))(declare-const s (Array Bool Bool))
        """;

    private const string Even = "(define-fun even ((n Int)) Bool (exists ((k Int)) (= n (* 2 k))))";

    [TestCase("(=> (and (= u (g (g (g u)))) (= u (g (g (g (g (g u))))))) (= u (g u)))")]
    [TestCase("(=> (and (<= i j) (<= j i)) (= (f i) (f j)))")]
    [TestCase("(=> (and (<= 1 i 2) (q i)) (or (q 1) (q 2)))")]
    [TestCase("(=> (= (* 2 x) (* 2 i)) (= (h x (> x 0)) (h i (>= i 1))))")]
    [TestCase("(= (f (ite p i j)) (ite p (f i) (f j)))")]
    [TestCase("(= (store a i (select a i)) a)")]
    [TestCase("(=> (distinct i j) (= (store (store a i 1) j 2) (store (store a j 2) i 1)))")]
    [TestCase("(=> (= (store a i 0) (store b i 0)) (or (= (size a) (size b)) (distinct (select a i) (select b i))))")]
    [TestCase("(distinct (store ((as const (Array Int Int)) 0) i 1) ((as const (Array Int Int)) 1))")]
    [TestCase("(= (store (store s p true) (not p) true) ((as const (Array Bool Bool)) true))")]
    [TestCase("(=> (= u v) (= (select (select (store m u (store a i 7)) v) i) 7))")]
    [TestCase("(or (even (f i)) (even (+ (f j) 1)) (distinct i j))")]
    [TestCase("(=> (even (select a 0)) (= (h 0 (even (+ (select a 0) 2))) (h 0 true)))")]
    public void A_valid_formula_has_a_model_and_no_counterexample(string formula) =>
        InEveryEngine($"(check-sat {formula})(check-sat (not {formula}))", "sat unsat");

    [TestCase("(assert (= (f i) 1))(push)(assert (= i j))(check-sat (= (f j) 2))(pop)(check-sat (= (f j) 2))", "unsat sat")]
    [TestCase("(assert (= (select a 3) (f 2) 5))(check-sat)(get-value ((select (store a 1 1) (- (f 2) 2))))",
        "sat (((select (store a 1 1) (- (f 2) 2)) 5))")]
    [TestCase("(assert (and (<= 0 i 9) (<= 0 j 9) (distinct (f i) (f j))))(count-models (i j))", "90")]
    [TestCase("(assert (and (<= 0 i 9) (= (select (store (store a 9 0) 8 0) i) 1)))(maximize i)(check-sat)(get-objectives)",
        "sat (objectives (i 7))")]
    [TestCase("(assert (= u v))(check-sat-assuming (p (distinct (g u) (g v))))(get-unsat-assumptions)",
        "unsat ((distinct (g u) (g v)))")]
    public void The_commands_work_on_them(string script, string replies) => InEveryEngine(script, replies);

    [Test]
    public void A_model_gives_elements_tables_and_stores() => Assert.That(
        Scripts.Run("""
            (declare-sort U 0)(declare-const u U)(declare-fun f (U Int) Bool)(declare-const a (Array Int U))
            (declare-fun idle (Int) Real)(assert (and (f u 3) (distinct u (select a 1))))(check-sat)(get-model)
            """),
        Is.EqualTo([
            "sat", "(",
            "  (define-fun u () U (as @U_0 U))",
            "  (define-fun f ((x!0 U) (x!1 Int)) Bool (ite (and (= x!0 (as @U_0 U)) (= x!1 3)) true false))",
            "  (define-fun a () (Array Int U) (store ((as const (Array Int U)) (as @U_0 U)) 1 (as @U_1 U)))",
            "  (define-fun idle ((x!0 Int)) Real 0.0)",
            ")",
        ]));

    [Test]
    public void Boogie_gets_a_model_with_arrows() => Assert.That(
        Scripts.Run("(set-option :model.v2 true)(declare-fun f (Int) Int)(assert (= (f 1) (- 2)))(check-sat)(get-model)"),
        Is.EqualTo(["sat", "\"f -> {", "  1 -> (- 2)", "  else -> 0", "}", "\""]));

    [Test]
    public void The_example_is_decided_by_every_engine_that_has_automata([Values(Engine.Auto, Engine.Automata)] Engine engine) =>
        Assert.That(
            Scripts.Run(File.ReadAllText(Path.Combine(Tools.Repository, "examples", "timetable.smt2")), With(engine)),
            Is.EqualTo(["sat", "(((distinct (day ann) (day bob)) true))", "unsat"]));

    /// <summary>
    /// An injection from so many constants to one fewer, which takes factorial time unless the symmetry is broken.
    /// </summary>
    [TestCase(12, "unsat")]
    [TestCase(11, "sat")]
    public void Symmetric_constants_are_told_apart(int pigeons, string answer)
    {
        var script = Scripts.Each(11, hole => $"(declare-const h{hole} U)")
            + Scripts.Each(pigeons, n => $"(declare-const p{n} U)")
            + Scripts.Each(pigeons, n => $"(assert (or {Scripts.Each(11, hole => $"(= p{n} h{hole})")}))")
            + $"(assert (distinct {Scripts.Each(pigeons, n => $"(g p{n})")}))";
        Assert.That(
            Scripts.Summary($"{Signature}{script}(set-option :rlimit 5000000)(check-sat)(get-info :all-statistics)"),
            Does.StartWith($"{answer} ").And.Contain(":symmetries 1"));
    }

    [Test]
    public void Constants_that_one_assertion_tells_apart_are_not_symmetric() => Assert.That(
        Scripts.Summary($"{Signature}(declare-const t U)(assert (or (= t u) (= t v) (= t w)))(assert (distinct t u))(check-sat)"),
        Is.EqualTo("sat"));

    [TestCase("", "sat")]
    [TestCase("(assert (= c7 (+ c1999 i)))(assert (= (* 2 i) 0))", "unsat")]
    public void Many_distinct_constants_take_little_work(string more, string answer) => Assert.That(
        Scripts.Summary(
            $"{Scripts.Each(2000, n => $"(declare-const c{n} Int)")}(assert (distinct {Scripts.Each(2000, n => $" c{n}")})){more}"
            + "(set-option :rlimit 5000000)(check-sat)"),
        Is.EqualTo(answer));

    private static InterpreterOptions With(Engine engine) => new() { Settings = new() { Engine = engine, CheckModels = true } };

    private static void InEveryEngine(string script, string replies)
    {
        foreach (var engine in Enum.GetValues<Engine>())
        {
            Assert.That(Scripts.Summary(Signature + Even + script, With(engine)), Is.EqualTo(replies), $"{engine}");
        }
    }
}
