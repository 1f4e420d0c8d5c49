using System.Globalization;
using SmtRva.Cli;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

[Parallelizable(ParallelScope.Children)]
internal sealed class LimitTests
{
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

    [Test]
    public void Without_a_flag_the_limit_comes_from_the_address_space() =>
        Assert.That(
            Smtrva.RunNativeInShell("ulimit -v 300000; \"$0\" --engine automata", Script).Lines, Is.EqualTo(Replies("memout")));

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
