using System.Numerics;
using SmtRva.AutomataTheory;
using SmtRva.Solver;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Solver;

internal sealed class SetCommandTests
{
    private const string Optimise = "(check-sat)(get-objectives)";

    private static readonly DeciderSettings[] Configurations =
    [
        new(),
        new() { Threads = 2 },
        new() { Engine = Engine.Search },
        new() { Engine = Engine.Automata, Order = DigitOrder.HighFirst },
        new() { Engine = Engine.Automata, Order = DigitOrder.LowFirst, Rewrite = false },
    ];

    [TestCase($"(assert (< 1 i 9))(maximize i){Optimise}(get-value (i))", "sat (objectives (i 8)) ((i 8))")]
    [TestCase($"(assert (< (- 9) i 9))(minimize (+ (* 6 i)  1)){Optimise}", "sat (objectives ((+ (* 6 i) 1) (- 47)))")]
    [TestCase($"(maximize i)(minimize x){Optimise}", "sat (objectives (i oo) (x (* (- 1) oo)))")]
    [TestCase(
        $"(assert (<= (* 3 x) 1))(maximize x){Optimise}(get-value (x))",
        "sat (objectives (x (/ 1.0 3.0))) ((x (/ 1.0 3.0)))")]
    [TestCase(
        $"(assert (< 2 x 5))(maximize x)(minimize x){Optimise}",
        "sat (objectives (x (+ 5.0 (* (- 1.0) epsilon))) (x (+ 2.0 epsilon)))")]
    [TestCase($"(assert (< y 0 x))(maximize y)(minimize x){Optimise}", "sat (objectives (y (* (- 1) epsilon)) (x epsilon))")]
    [TestCase(
        $"(assert (<= 0 i j (- 7 i)))(maximize i)(maximize j){Optimise}(get-value (i j))",
        "sat (objectives (i 3) (j 4)) ((i 3) (j 4))")]
    [TestCase($"(assert (<= 0 i j (- 7 i)))(maximize j)(maximize i){Optimise}", "sat (objectives (j 7) (i 0))")]
    [TestCase($"(assert (<= 2 j i))(maximize i)(minimize j){Optimise}(get-value (j))", "sat (objectives (i oo) (j 2)) ((j 2))")]
    [TestCase($"(assert (<= i x 2.5))(maximize (+ x (ite p i 0))){Optimise}", "sat (objectives ((+ x (ite p i 0)) (/ 9.0 2.0)))")]
    [TestCase($"(assert (forall ((z Real)) (=> (< z x) (< (to_int z) 3))))(maximize x){Optimise}", "sat (objectives (x 3.0))")]
    [TestCase($"(maximize 4){Optimise}", "sat (objectives (4 4))")]
    [TestCase(Optimise, "sat (objectives)")]
    [TestCase(
        $"(assert (< 0 i 9))(push)(maximize i){Optimise}(pop)(minimize i){Optimise}",
        "sat (objectives (i 8)) sat (objectives (i 1))")]
    [TestCase("(assert (< i 9))(maximize i)(check-sat-assuming ((< i 5)))(get-objectives)", "sat (objectives (i 4))")]
    [TestCase($"(assert (< i i))(maximize i){Optimise}", "unsat error")]
    [TestCase("(check-sat)(maximize i)(get-objectives)", "sat error")]
    [TestCase($"(maximize p){Optimise}", "error sat (objectives)")]
    [TestCase($"(assert (< ((_ pow 2) i) 5))(maximize i){Optimise}", "error unknown error")]
    [TestCase($"(push)(maximize ((_ pow 2) i))(maximize i){Optimise}(pop){Optimise}", "error unknown error sat (objectives)")]
    [TestCase("(count-models (p))(count-models (i))(count-models (x p))(count-models ())", "2 infinite infinite 1")]
    [TestCase("(assert (<= 0 i j 3))(count-models (i j))(count-models (j j))(count-models (i j p))", "10 4 20")]
    [TestCase("(assert (<= 0 x 1))(count-models (x))(assert (is_int (* 4 x)))(count-models (x))", "infinite 5")]
    [TestCase("(assert (< 0 i 3))(push)(assert (< j j))(count-models (i))(get-models (i) 5)(pop)(count-models (i))", "0 () 2")]
    [TestCase("(assert (< 0 i 4))(assert (= j (div i 0)))(count-models (i))(count-models (j))", "3 infinite")]
    [TestCase("(set-option :produce-unsat-cores true)(assert (! (< 0 i 4) :named a))(count-models (i))", "3")]
    [TestCase("(assert (<= 0 i 300))(assert (= x (/ i 7)))(assert (< x y 99))(count-models (x))", "301")]
    [TestCase("(assert (= i 2))(check-sat)(count-models (i))(get-value (i))", "sat 1 ((i 2))")]
    [TestCase("(assert (< 0 i 4))(assert (< ((_ pow 2) i) 2))(count-models (i))(get-models (i) 1)", "error error error")]
    [TestCase("(assert (< ((_ pow 2) i) 2))(assert false)(count-models (i))", "error 0")]
    [TestCase("(define-const k Int 1)(count-models (k))(count-models (nobody))", "error error")]
    [TestCase("(assert (= p (= i 0)))(assert (<= (- 1) i 0))(get-models (i p) 9)", "(((i (- 1)) (p false)) ((i 0) (p true)))")]
    [TestCase(
        "(assert (or (= x 0.5) (= (* 3 x) 1)))(get-models (x) 2)(get-models (x) 0)",
        "(((x (/ 1.0 3.0))) ((x (/ 1.0 2.0)))) ()")]
    public void Every_engine_replies(string script, string expected)
    {
        foreach (var settings in Configurations)
        {
            Assert.That(
                Scripts.Summary(script, new() { Settings = settings with { CheckModels = true } }),
                Is.EqualTo(expected),
                $"{settings}");
        }
    }

    [Test]
    public void A_triangle_of_any_size_is_counted_with_little_work()
    {
        var side = BigInteger.Pow(10, 30);
        var reply = Scripts.Summary($"(set-option :rlimit 2000000)(assert (<= 0 i j {side}))(count-models (i j))");
        Assert.That(reply, Is.EqualTo($"{(side + 1) * (side + 2) / 2}"));
    }

    [TestCase("(= j (* 123456789 i))", "1000001")]
    [TestCase("(= j (mod (* 2654435761 i) 4294967296))", "1000001")]
    [TestCase("(= j (+ i (abs j)))", "infinite")]
    public void A_constant_that_is_a_function_of_the_others_adds_nothing_to_a_count(string equation, string count) => Assert.That(
        Scripts.Summary($"(set-option :rlimit 2000000)(assert (<= 0 i 1000000))(assert {equation})(count-models (i j))"),
        Is.EqualTo(count));

    [TestCase("(<= (* 998244353 i) j)", "i j")]
    [TestCase("(and (<= 0 i 5) (<= j (* 998244353 i)))", "i j")]
    [TestCase("(<= 0 (* 998244353 x) y 1)", "x y")]
    [TestCase("(and (= (mod i 998244353) 7) (< (* 3 i) (* 998244353 x) (+ j 1)))", "i")]
    [TestCase("(forall ((k Int)) (=> (< (* 998244353 i) k j) (= (mod k 2) 0)))", "i j")]
    public void An_infinite_set_needs_no_automaton(string formula, string variables) => Assert.That(
        Scripts.Summary($"(set-option :rlimit 10000000)(assert {formula})(count-models ({variables}))"), Is.EqualTo("infinite"));

    [Test]
    public void The_search_lists_points_of_an_open_set_with_few_digits()
    {
        var reply = Scripts.Summary(
            "(assert (< 0 x y 1))(get-models (x y) 45)", new() { Settings = new() { Engine = Engine.Search } });
        Assert.That(reply.Split("((x ").Skip(1).ToList(), Has.Count.EqualTo(45).And.Unique.And.All.Length.LessThan(100));
    }

    [Test]
    public void Independent_parts_multiply()
    {
        var script = Scripts.Each(200, static n => $"(declare-const v{n} Int)(assert (<= 0 v{n} 9))");
        var reply = Scripts.Summary($"{script}(count-models ({Scripts.Each(200, static n => $" v{n}")}))");
        Assert.That(reply, Is.EqualTo($"{BigInteger.Pow(10, 200)}"));
    }

    [Test]
    public void A_wide_problem_is_optimised_and_counted_by_the_search()
    {
        // Each job takes 1000 and waits for all earlier ones, in a way that ties every start to every other.
        const int Jobs = 30;
        var jobs = Scripts.Each(Jobs + 1, static n => $"(declare-const t{n} Int)")
            + Scripts.Each(Jobs, static n => $"(assert (>= t{n + 1} (+ t{n} 1000)))")
            + $"(assert (>= (+{Scripts.Each(Jobs + 1, static n => $" (* {97 + n} t{n})")}) 0))(assert (<= 0 t0))";
        var script = $"{jobs}(minimize t{Jobs}){Optimise}(assert (<= t{Jobs} 30002))(count-models (t0))";
        Assert.That(
            Scripts.Summary($"{script}(get-info :all-statistics)", new() { Settings = new() { Rewrite = false } }),
            Does.StartWith($"sat (objectives (t{Jobs} 30000)) 3 ").And.Contain(":sets-by-search 2"));
    }

    [TestCase("(count-models (i))", "error")]
    [TestCase("(get-models (i) 100000000)", "error")]
    [TestCase($"(maximize i){Optimise}", "unknown (objectives (i (interval 1 oo)))")]
    public void A_limit_stops_a_query_and_the_script_goes_on(string query, string expected)
    {
        const string Unpayable = "(forall ((a Int) (b Int) (c Int)) (=> (and (>= a 0) (>= b 0) (>= c 0)) "
            + "(distinct i (+ (* 100003 a) (* 170003 b) (* 230003 c)))))";
        var script = $"(set-option :rlimit 300000)(push)(assert (>= i 0))(assert {Unpayable}){query}(pop)(count-models (p))";
        Assert.That(Scripts.Summary(script), Is.EqualTo($"{expected} 2"));
    }

    [TestCase("coins", "4800", "(((amount 1)) ((amount 2)) ((amount 3)))", "sat", "(objectives (amount 9599))")]
    [TestCase("heartbeat", "(((beats 11)) ((beats 12)) ((beats 13)) ((beats 14)) ((beats 15)))")]
    [TestCase(
        "schedule",
        "sat",
        "(objectives (slot 2.0) (offset 3.0))",
        "sat",
        "(objectives (offset (+ 15.0 (* (- 1.0) epsilon))))",
        "(((offset 3.0)) ((offset 8.0)) ((offset 13.0)))")]
    public void An_example_gives_its_answers(string name, params string[] expected) =>
        Assert.That(Scripts.Run(Example(name)), Is.EqualTo(expected));

    [Test]
    public void The_loop_nest_is_counted_as_running_it_would()
    {
        const int Bound = 200;
        var cells = Enumerable.Range(0, Bound).SelectMany(static i => Enumerable.Range(i, Bound - i)
            .Where(j => (j - i) % 3 == 0 && (i + j) % 4 != 0).Select(j => (2 * i) + j)).ToList();
        Assert.That(
            Scripts.Run(Example("loop-iterations").Replace("1000000000", $"{Bound}", StringComparison.Ordinal)),
            Is.EqualTo([$"{cells.Count}", $"{cells.Distinct().Count()}", "sat", $"(objectives (cell {cells.Max()}))"]));
    }

    private static string Example(string name) => File.ReadAllText(Path.Combine(Tools.Repository, "examples", $"{name}.smt2"));
}
