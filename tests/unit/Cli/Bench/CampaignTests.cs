using SmtRva.Cli;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

[Platform("Linux")]
[Parallelizable(ParallelScope.Children)]
internal sealed class CampaignTests
{
    private const string TwoChecks = "(set-info :status sat)(check-sat)(assert false)(set-info :status unsat)(check-sat)";

    [TestCase("echo sat; echo unsat", Outcome.Solved)]
    [TestCase("grep -q status $0 || test -n \"$(ls | grep -v -e std -e $0)\" || printf 'sat\\nunsat\\n'", Outcome.Solved)]
    [TestCase("echo sat; echo sat", Outcome.Wrong)]
    [TestCase("echo sat; echo unknown", Outcome.Unknown)]
    [TestCase("echo sat", Outcome.Error)]
    [TestCase("echo sat; echo '(error \"no\")'; echo unsat", Outcome.Error)]
    [TestCase("echo sat; echo unsat; kill -KILL $$", Outcome.Error)]
    [TestCase("x=$(head -c 60000000 /dev/zero | tr '\\0' x); sleep 100", Outcome.Memout)]
    public void A_run_is_judged_by_its_replies(string solver, Outcome outcome) =>
        Assert.That(RunShell(solver, seconds: 60).Outcome, Is.EqualTo(outcome));

    [Test]
    public void A_timeout_ends_what_the_solver_started()
    {
        using var folder = new ScratchFolder();
        var lockFile = folder.PathOf("lock");
        Assert.That(RunShell($"flock '{lockFile}' sleep 1000 & wait", seconds: 0.3).Outcome, Is.EqualTo(Outcome.Timeout));
        Assert.That(ChildProcess.Run(Tools.Require("flock"), [lockFile, "true"]).ExitCode, Is.Zero);
    }

    [Test]
    public void The_nearest_index_gives_names_and_answers_and_shards_share_the_files()
    {
        using var folder = new ScratchFolder();
        Array.ForEach(["a", "b", "c", "other"], name => folder.Write($"suite/family/{name}.smt2", TwoChecks));
        folder.Write("index.tsv", "note\tpath\texpected\n\"\tsuite/family/c.smt2\tunsat,unknown\n");

        var first = BenchmarkSet.Find(folder.PathOf("suite"), null, new(@"/.\.smt2"), new(1, 2), TextWriter.Null);
        Assert.That(first.Select(file => file.Name), Is.EqualTo(["suite/family/a.smt2", "suite/family/c.smt2"]));
        Assert.That(first[0].Indexed, Is.Null);
        Assert.That(first[1].Indexed, Is.EqualTo([Answer.Unsat, Answer.Unknown]));
        Assert.That(
            BenchmarkSet.Find(folder.Root, null, new(@"/.\.smt2"), new(2, 2), TextWriter.Null).Single().Name,
            Is.EqualTo("suite/family/b.smt2"));
    }

    [Test]
    public void Configurations_and_peers_run_side_by_side_and_a_wrong_answer_fails()
    {
        using var folder = new ScratchFolder();
        folder.Write("set/right.smt2", $"(set-logic ALL)(set-option :no-such-option 1){TwoChecks}(get-value (true))");
        folder.Write("set/wrong.smt2", "(set-info :status unsat)(check-sat)");
        string[] solvers =
            ["--config", "auto=", "--config", "--engine search", "--peer", Tools.Require("z3"), "--peer", Tools.Require("cvc5")];

        var run = Bench(["set", .. solvers, "--jobs", "2", "--timeout", "60", "--csv", "runs.csv"]);
        Assert.That(run.ExitCode, Is.EqualTo(1));
        Assert.That(
            run.Output, Does.Match(@"auto +\| smtrva --engine search +\| z3 +\| cvc5").And.Match(@"all +2( \| +1 +1 [^|]+){4}"));
        Assert.That(run.Output, Does.Contain("wrong.smt2: z3: check 1 is unsat, not sat"));
        Assert.That(Bench(["report", "runs.csv", "--filter", "right", "--plot", "cactus.svg"]).ExitCode, Is.Zero);
        Assert.That(File.ReadAllText(folder.PathOf("cactus.svg")), Does.Contain("cvc5 (1)"));

        ProcessResult Bench(string[] arguments) =>
            ChildProcess.Run(Tools.ManagedSolver, ["bench", .. arguments], "", folder.Root);
    }

    private static RunResult RunShell(string solver, double seconds)
    {
        using var folder = new ScratchFolder();
        List<RunResult> results = [];
        new Campaign([new("shell", "/bin/sh", ["-c", solver])], new(TimeSpan.FromSeconds(seconds), 40 * Flags.Megabyte))
            .Run([new("file", folder.Write("file.smt2", TwoChecks), null)], jobs: 1, results.AddRange, default);
        return results.Single();
    }
}
