using System.Globalization;
using SmtRva.Cli;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

[Parallelizable(ParallelScope.Children)]
internal sealed class LimitTests
{
    private const int InterruptSignal = 2;

    /// <summary>Meets a limit, and then shows that the assertions below are intact.</summary>
    private static readonly string Script =
        $"(declare-const x Int)(assert (< 1 x 3))(push){Smtrva.Hopeless}(check-sat)(get-info :reason-unknown)"
        + "(pop)(check-sat)(get-value (x))\n";

    [TestCase("--timeout 0.5")]
    [TestCase("-t:500")]
    public void A_time_limit_gives_unknown_and_the_script_goes_on(string flag) =>
        Assert.That(Smtrva.RunNativeInShell($"\"$0\" {flag}", Script).Lines, Is.EqualTo(Replies("timeout")));

    [TestCase("STAREXEC_WALLCLOCK_LIMIT=1 \"$0\"")]
    [TestCase("STAREXEC_CPU_LIMIT=1 \"$0\"")]
    [TestCase("\"$0\" -T:1")]
    public void A_limit_on_the_whole_run_gives_unknown(string line) =>
        Assert.That(Smtrva.RunNativeInShell(line, Script).Lines[..2], Is.EqualTo(Replies("timeout")[..2]));

    [TestCase("--memory 80", null)]
    [TestCase("", "80")]
    public void A_memory_limit_holds_for_the_process(string flag, string? variable)
    {
        string[] arguments = ["--engine", "automata", .. flag.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        using var solver =
            new ChildProcess(Tools.RequireNativeSolver(), arguments, null, new() { ["STAREXEC_MAX_MEM"] = variable });
        solver.WriteLine(Script);
        Assert.That(Replies("memout").Select(_ => solver.ReadLine()).ToList(), Is.EqualTo(Replies("memout")));

        var peak = File.ReadLines($"/proc/{solver.Id}/status")
            .Single(line => line.StartsWith("VmHWM:", StringComparison.Ordinal));
        Assert.That(int.Parse(peak["VmHWM:".Length..^"kB".Length], CultureInfo.InvariantCulture), Is.AtMost(80 * 1024));
    }

    [TestCase("-v 300000")]
    [TestCase("-d 200000")]
    public void Without_a_flag_the_memory_limit_comes_from_the_shell(string limit) => Assert.That(
        Smtrva.RunNativeInShell($"ulimit {limit}; \"$0\" --engine automata", Script).Lines, Is.EqualTo(Replies("memout")));

    [TestCase("")]
    [TestCase("(assert (and true")]
    public void The_total_time_ends_a_process_that_waits_for_input(string input)
    {
        using var solver = new ChildProcess(Tools.ManagedSolver, ["-in", "-T:0.1"]);
        solver.WriteLine(input);
        Assert.That(solver.WaitForExit(), Is.EqualTo(new ProcessResult(0, "timeout\n", "")));
    }

    [Test]
    [Platform("Linux")]
    public void An_interrupt_on_a_pipe_stops_the_check_or_else_the_process()
    {
        // A test runner in the background ignores the signal, and so would its children.
        using var solver = new ChildProcess(Tools.Require("env"), ["--default-signal=INT", Tools.ManagedSolver, "-in"]);
        solver.WriteLine(Script.Replace("(check-sat)(get-info", "(echo \"next\")(check-sat)(get-info"));
        Assert.That(solver.ReadLine(), Is.EqualTo("\"next\""));
        solver.WaitForWork(TimeSpan.FromSeconds(0.5));
        Assert.That(Libc.Kill(solver.Id, InterruptSignal), Is.Zero);
        Assert.That(Replies("interrupted").Select(_ => solver.ReadLine()).ToList(), Is.EqualTo(Replies("interrupted")));

        Assert.That(Libc.Kill(solver.Id, InterruptSignal), Is.Zero);
        Assert.That(solver.WaitForExit().ExitCode, Is.EqualTo(128 + InterruptSignal));
    }

    [Test]
    public void The_native_binary_works_in_a_small_address_space([Values(1000, 4096)] int megabytes, [Values(1, 2)] int threads)
    {
        var result = Smtrva.RunNativeInShell($"ulimit -v {megabytes * 1024}; \"$0\" --threads {threads}", Smtrva.Satisfiable);
        Assert.That(result, Is.EqualTo(new ProcessResult(0, "sat\n", "")));
    }

    [Test]
    public void The_tightest_of_flags_and_StarExec_variables_holds()
    {
        Dictionary<string, string> variables = new()
        {
            ["STAREXEC_WALLCLOCK_LIMIT"] = "20",
            ["STAREXEC_CPU_LIMIT"] = "30",
            ["STAREXEC_MAX_MEM"] = "2048.0",
        };
        Assert.That(Limits(new()), Is.EqualTo((20.0, 2048L << 20)));
        Assert.That(Limits(new() { TotalTime = TimeSpan.FromSeconds(5), Memory = 1 << 30 }), Is.EqualTo((5.0, 1L << 30)));
        Assert.That(Limits(new() { Settings = new() { Threads = 2 }, Memory = 1L << 40 }), Is.EqualTo((15.0, 2048L << 20)));

        (double, long) Limits(SolveRequest request)
        {
            var within = request.WithinStarExecLimits(variables.GetValueOrDefault);
            return (within.TotalTime!.Value.TotalSeconds, within.Memory!.Value);
        }
    }

    private static string[] Replies(string reason) => ["unknown", $"(:reason-unknown {reason})", "sat", "((x 2))"];
}
