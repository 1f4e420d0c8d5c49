using SmtRva.Solver;
using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.Solver;

internal sealed class LimitTests
{
    private const string Reason = "(check-sat)(get-info :reason-unknown)";

    /// <summary>Thirty pigeons in twenty-nine holes, which no engine refutes in the life of a test.</summary>
    private static readonly string Hard = "(push)"
        + Each(30, pigeon => Each(29, hole => $"(declare-const p{pigeon}h{hole} Bool)"))
        + Each(30, pigeon => $"(assert (or {Each(29, hole => $"p{pigeon}h{hole} ")}))")
        + Each(30, a => Each(a, b => $"(assert (not (or {Each(29, hole => $"(and p{a}h{hole} p{b}h{hole})")})))"));

    [TestCase(":rlimit", 100_000, "resourceout")]
    [TestCase(":timeout", 20, "timeout")]
    public void A_limit_gives_unknown_and_leaves_the_assertions(string option, int limit, string reason) => Assert.That(
        Summary($"(assert (> i 0))(set-option {option} {limit}){Hard}{Reason}"
            + $"(pop)(set-option {option} 0)(check-sat)(check-sat (< i 0))"),
        Is.EqualTo($"unknown (:reason-unknown {reason}) sat unsat"));

    [Test]
    public void Once_the_total_time_is_spent_checks_are_unknown_and_other_commands_work() => Assert.That(
        Summary($"(echo \"on\"){Reason}", new() { TotalTime = TimeSpan.Zero }),
        Is.EqualTo("\"on\" unknown (:reason-unknown timeout)"));

    [Test]
    public void Lack_of_memory_is_a_reason() => Assert.That(
        Run(Reason, new() { Limits = new() { Memory = 1 } }), Is.EqualTo(["unknown", "(:reason-unknown memout)"]));

    [Test]
    public void A_full_heap_gives_one_error_for_the_level() => Assert.That(
        Summary($"(assert p)(check-sat p){Reason}", new() { Limits = new() { Memory = 1 } }),
        Is.EqualTo("error unknown unknown (:reason-unknown memout)"));

    [Test]
    public void Cancelling_stops_only_the_running_check() => Assert.That(
        Run(interpreter =>
        {
            var run = Task.Run(() => interpreter.Run(new StringReader($"{Hard}{Reason}(pop)(check-sat)")));
            while (interpreter.RunningCheck is null && !run.Wait(5))
            {
            }

            interpreter.Cancel();
            run.Wait();
            interpreter.Cancel();
            interpreter.Run(new StringReader("(check-sat)"));
        }),
        Is.EqualTo(["unknown", "(:reason-unknown interrupted)", "sat", "sat"]));

    [Test]
    public void Popped_formulas_and_names_are_forgotten()
    {
        var rounds = Each(6000, n => $"(push)(declare-const k{n} Int)(assert (or p (< {n} k{n} i) (= k{n} j)))(pop)");
        var replies = Run(interpreter =>
        {
            interpreter.Run(new StringReader($"{Prelude}(assert (> i 9)){rounds}(check-sat (not (> i 9)))"));
            Assert.That(interpreter.Context.Signature.Factory.Count, Is.LessThan(6000));
            Assert.That(interpreter.DeclaredNames.Count(), Is.EqualTo(5));
        });
        Assert.That(replies, Is.EqualTo(["unsat"]));
    }

    [Test]
    public void A_closed_output_ends_the_script_quietly()
    {
        using var closed = new ClosedWriter();
        var interpreter = new Interpreter(closed, closed, new());
        interpreter.Run(new StringReader("(check-sat)(declare-const late Int)"));
        Assert.That((interpreter.HasExited, interpreter.DeclaredNames.Any()), Is.EqualTo((true, false)));
    }

    private sealed class ClosedWriter : StringWriter
    {
        public override void Flush() => throw new IOException("Broken pipe");
    }
}
