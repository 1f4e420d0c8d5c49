using SmtRva.Logic;
using SmtRva.SmtFrontend;
using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.SmtFrontend;

internal sealed class SizeTests
{
    private const int Deep = 100_000;

    private static readonly Dictionary<string, Func<int, string>> Shapes = new()
    {
        ["sums to the right"] = n => $"(assert (> {Each(n, k => $"(+ v{k} ")}0{Repeat(")", n)} 0))",
        ["differences to the left"] = n => $"(assert (> {Repeat("(- ", n)}0{Each(n, k => $" v{k})")} 0))",
        ["negated sums"] = n => $"(assert (> {Each(n, k => $"(* -1 (+ v{k} ")}0{Repeat("))", n)} 0))",
        ["sums through let"] = n => $"(assert (let ((s 0)) {Each(n, k => $"(let ((s (+ s v{k}))) ")}(> s 0){Repeat(")", n)}))",
        ["sums through definitions"] = n =>
            $"(define-const s0 Int 0){Each(n, k => $"(define-const s{k + 1} Int (+ s{k} v{k}))")}(assert (> s{n} 0))",
        ["conjunctions"] = n => $"(assert {Each(n, k => $"(and (> v{k} 0) ")}true{Repeat(")", n)})",
        ["choices"] = n => $"(assert (> {Each(n, k => $"(ite (> v{k} 0) {k} ")}0{Repeat(")", n)} 0))",
        ["quantifiers"] = n =>
            $"(assert {Each(n, k => $"(exists ((v{k} Int)) ")}(> (+ {Each(n, k => $"v{k} ")}) 0){Repeat(")", n)})",
        ["calls"] = n => "(define-fun f0 ((a Int)) Int a)"
            + $"{Each(n, k => $"(define-fun f{k + 1} ((a Int)) Int (+ (f{k} a) v{k}))")}(assert (> (f{n} 1) 0))",
    };

    private static IEnumerable<string> ShapeNames => Shapes.Keys;

    [Test]
    public void Reading_allocates_in_proportion_to_the_input([ValueSource(nameof(ShapeNames))] string shape)
    {
        Assert.That(Allocation(8000), Is.LessThan(6 * Allocation(2000)));

        long Allocation(int size)
        {
            var script = Each(size, k => $"(declare-const v{k} Int)") + Shapes[shape](size);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.That(Run(script), Is.Empty);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [TestCase("(assert (distinct p {0}))", "(not ", "p", ")")]
    [TestCase("(assert (distinct (+ i 100000) {0}))", "(let ((i (+ i 1))) ", "i", ")")]
    [TestCase("(define-sort S (X) X)(declare-const k {0})(assert (< 0 k 1))", "(S ", "Int", ")")]
    [TestCase("(set-info :a {0})(assert false)", "(", "", ")")]
    public void A_hundred_thousand_levels_are_read(string script, string open, string middle, string close)
    {
        var term = Repeat(open, Deep) + middle + Repeat(close, Deep);
        Assert.That(Summary(script.Replace("{0}", term, StringComparison.Ordinal) + "(check-sat)"), Is.EqualTo("unsat"));
    }

    [Test]
    public void A_syntax_error_at_the_bottom_of_a_deep_term_is_an_error_line() =>
        Assert.That(Summary($"(assert {Repeat("(not ", 10_000)}:a{Repeat(")", 10_000)})(check-sat)"), Is.EqualTo("error sat"));

    [Test]
    public void Shared_terms_are_not_unfolded()
    {
        var sum = $"(+ {Each(40, k => $"v{k} ")})";
        var declarations = Each(40, k => $"(declare-const v{k} Int)");
        var doubled = $"(let ((s {sum})) {Repeat("(let ((s (+ s s))) ", 100)}s{Repeat(")", 101)}";
        Assert.That(
            Summary($"{declarations}(check-sat (distinct {doubled} (* {Int128.One << 100} {sum})))"),
            Is.EqualTo("unsat"));
    }

    [Test]
    public void Ten_thousand_digits_are_exact()
    {
        var nines = Repeat("9", 10_000);
        Assert.That(
            Summary($"(define-const n Int (+ {nines} 1))(define-const r Real (- 1 0.{nines}))(check-sat)(get-value (n r))"),
            Is.EqualTo($"sat ((n 1{Repeat("0", 10_000)}) (r (/ 1.0 1{Repeat("0", 10_000)}.0)))"));
    }

    [TestCase("(not ", "p", ")", InputLimits.Nesting, "levels of nesting")]
    [TestCase("1", "", "", InputLimits.NumeralLength + 1, "digits in a number")]
    [TestCase("long", "", "", InputLimits.WordLength / 2, "characters in a word")]
    public void Past_a_limit_an_assertion_is_refused(string open, string middle, string close, int count, string limit) =>
        AssertIsRefused(Repeat(open, count) + middle + Repeat(close, count), limit);

    [Test]
    public void Repeated_squaring_is_refused() =>
        AssertIsRefused($"(let ((a 3)) {Repeat("(let ((a (* a a))) ", 60)}(> a 0){Repeat(")", 61)}", "bits");

    [Test]
    public void A_command_too_large_for_the_memory_limit_is_refused()
    {
        var reader = new CommandReader(
            new StringReader($"(assert (and {Repeat("p ", 100_000)}))(exit)"), () => new(new() { Memory = 1 }));
        Assert.That(reader.Read() is Command.Stopped { AddsToProblem: true, Cause.Limit: Limit.Memory });
        Assert.That(reader.Read() is Command.Exit);
    }

    [TestCase("(! (< (let ((a i)) (+ a 1)) 5) :named n)", "(check-sat)(get-value (i n))", "sat|((i 3) (n true))")]
    [TestCase("(< (+ i (* 2 p)) 5)", "", "(error \"line 20003 column 14: ")]
    [TestCase("(< (+ i (let)) 5)", "", "(error \"line 20003 column 13: expected an opening")]
    [TestCase("(or (< (+ i :key) 5) p)", "", "(error \"line 20003 column 13: expected")]
    [TestCase("(or (< (2 i) 5) p)", "", "(error \"line 20003 column 9: expected")]
    [TestCase("(or (< () 5) p)", "", "(error \"line 20003 column 9: expected")]
    [TestCase("(= (* 0.5 i) (+ 1 (- 2.5 1)))", "(check-sat)(get-value (i))", "sat|((i 5))")]
    [TestCase("(or (> ((_ pow 2) i) 0) p)", "", "(error \"line 20003 column 12: pow")]
    public void A_large_assertion_is_read_like_a_small_one(string last, string queries, string replies) => Assert.That(
        string.Join('|', Run($"{Prelude}(assert (and\n{Repeat("(or (> i 2) (not (= j j)))\n", 20_000)}{last}))\n{queries}")),
        Does.StartWith(replies));

    [Test]
    public void Every_clause_counts_in_an_assertion_of_a_million_tokens()
    {
        var clauses = Enumerable.Range(0, 60_000).Select(static n => $"(or (> i {n * 7 % 60_000}) (not (= j j)) (< j j))");
        Assert.That(
            Run($"{Prelude}(assert (and {string.Concat(clauses)} (<= i 60000)))(check-sat)(get-value (i))"),
            Is.EqualTo(["sat", "((i 60000))"]));
    }

    [TestCase(1, TestName = "A_large_command_is_interrupted_while_it_is_scanned")]
    [TestCase(2, TestName = "A_large_command_is_interrupted_while_it_is_parsed")]
    public void A_large_command_is_interrupted(int atBudget)
    {
        var budgets = 0;
        var reader = new CommandReader(
            new StringReader($"(assert (and {Repeat("p ", 100_000)}))(exit)"),
            () => new(cancellation: new(canceled: ++budgets == atBudget)));
        Assert.That(reader.Read() is Command.Stopped { AddsToProblem: true, Cause.Limit: Limit.Cancellation });
        Assert.That(reader.Read() is Command.Exit);
    }

    [TestCase("(assert (and {0}))(check-sat)")]
    [TestCase("(check-sat-assuming ({0}))")]
    public void A_large_command_is_given_up_when_the_time_is_over(string script) => Assert.That(
        Run(script.Replace("{0}", Repeat("true ", 100_000)) + "(get-info :reason-unknown)", new() { TotalTime = TimeSpan.Zero }),
        Is.EqualTo(["unknown", "(:reason-unknown timeout)"]));

    [Test]
    public void The_time_for_a_check_also_bounds_an_assertion() => Assert.That(
        Summary("(set-option :timeout 100)(define-fun f0 ((a Int)) Bool (> a 0))"
            + Each(60, k => $"(define-fun f{k + 1} ((a Int)) Bool (xor (f{k} (* 2 a)) (f{k} (+ (* 2 a) 1))))")
            + "(push)(assert (f60 i))(check-sat)(get-info :reason-unknown)(pop)(set-option :timeout 0)(check-sat)"),
        Is.EqualTo("unknown (:reason-unknown timeout) sat"));

    [Test]
    public void An_expansion_that_is_exponential_by_nature_obeys_the_budget()
    {
        var reader = new CommandReader(new StringReader("(declare-const i Int)(define-fun f0 ((a Int)) Bool (> a 0))"
            + Each(60, k => $"(define-fun f{k + 1} ((a Int)) Bool (xor (f{k} (* 2 a)) (f{k} (+ (* 2 a) 1))))")
            + "(define-const b Bool (f60 i))"));
        var declarations = new Declarations(new(new()), areGlobal: false, new(new() { Work = 100_000 }));
        Assert.Throws<LimitReachedException>(() =>
        {
            while (reader.Read() is Command.Declaration declaration)
            {
                declarations.Apply(declaration);
            }
        });
    }

    private static void AssertIsRefused(string term, string limit)
    {
        var replies = Run($"{Prelude}(assert {term})(check-sat)");
        Assert.That(replies[0], Does.Contain("beyond the limit").And.Contain(limit));
        Assert.That(replies[1..], Is.EqualTo(["unknown"]));
    }
}
