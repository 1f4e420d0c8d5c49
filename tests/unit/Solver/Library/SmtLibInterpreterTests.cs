using SmtRva.Tests.Cli;

namespace SmtRva.Tests.Solver;

internal sealed class SmtLibInterpreterTests
{
    [TestCase("(declare-fun f (Int) Int)(declare-const a (Array Int Int))(assert (= (f (select (store a 1 5) 1)) 7))"
        + "(check-sat)(get-value ((f 5)))", "sat\n(((f 5) 7))\n")]
    [TestCase("(declare-fun f (Int) Int)(assert (forall ((x Int)) (> (f x) x)))(assert (< (f 3) 0))(check-sat)", "unsat\n")]
    [TestCase("(declare-const x Int)(assert (< 0 x 9))(count-models (x))(maximize x)(check-sat)(eval x)", "8\nsat\n8\n")]
    [TestCase("(set-option :regular-output-channel \"stderr\")(check-sat)", "sat\n")]
    public void A_script_reaches_every_theory_and_extension(string script, string replies) =>
        Assert.That(new SmtLibInterpreter().Run(script), Is.EqualTo(replies));

    [Test]
    public void Each_call_goes_on_from_the_last_until_exit()
    {
        var smt = new SmtLibInterpreter();
        Assert.That(smt.Run("(declare-const x Int)(assert (> x 0))(push)"), Is.Empty);
        Assert.That(smt.Run("(assert (< x 1))(check-sat)"), Is.EqualTo("unsat\n"));
        Assert.That((smt.HasFailed, smt.HasExited), Is.EqualTo((false, false)));
        Assert.That(smt.Run("(pop)(assert y)(check-sat)(exit)(check-sat)"), Does.Match("^\\(error .*\nsat\n$"));
        Assert.That((smt.HasFailed, smt.HasExited), Is.EqualTo((true, true)));
        Assert.That(smt.Run("(check-sat)"), Is.Empty);
    }

    [Test]
    public void A_reply_is_written_before_the_next_command_is_read()
    {
        using var replies = new StringWriter();
        using var commands = new Dialogue(["(check-sat)", "(check-sat false)"], replies);
        new SmtLibInterpreter().Converse(commands, replies);
        Assert.That(commands.Heard.Distinct(), Is.EqualTo(["", "sat\n", "sat\nunsat\n"]));
    }

    [Test]
    public void A_cancelled_check_drops_the_later_commands_and_leaves_the_interpreter_usable()
    {
        var smt = new SmtLibInterpreter();
        smt.Run($"(push){Smtrva.Hopeless}");
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        Assert.Throws<OperationCanceledException>(() => smt.Run("(check-sat)(exit)", source.Token));
        Assert.That(smt.Run("(pop)(check-sat)"), Is.EqualTo("sat\n"));
    }

    [Test]
    public void A_token_that_is_cancelled_already_lets_nothing_run()
    {
        var smt = new SmtLibInterpreter();
        Assert.Throws<OperationCanceledException>(() => smt.Run("(assert false)", new(canceled: true)));
        Assert.That(smt.Run("(check-sat)"), Is.EqualTo("sat\n"));
    }

    [Test]
    public void A_limit_makes_a_check_answer_unknown() => Assert.That(
        new SmtLibInterpreter(new() { Time = TimeSpan.FromMilliseconds(50) })
            .Run($"{Smtrva.Hopeless}(check-sat)(get-info :reason-unknown)"),
        Does.StartWith("unknown\n").And.Contain("timeout"));

    /// <summary>Gives one command at each read, and notes what had been replied by then.</summary>
    private sealed class Dialogue(string[] commands, StringWriter replies) : TextReader
    {
        public List<string> Heard { get; } = [];

        public override int Read(char[] buffer, int index, int count)
        {
            var command = commands.ElementAtOrDefault(Heard.Count) ?? "";
            Heard.Add($"{replies}");
            command.CopyTo(buffer.AsSpan(index, count));
            return command.Length;
        }
    }
}
