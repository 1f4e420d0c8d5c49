using System.CommandLine;
using System.Runtime.InteropServices;

namespace SmtRva.Cli;

/// <summary><c>smtrva bench</c>: measures solvers on a folder of scripts.</summary>
internal sealed class BenchCommand
{
    private const int DefaultSeconds = 10;
    private const int DefaultMegabytes = 4096;

    private readonly Argument<string> _folder = new("FOLDER") { Description = "Every .smt2 file under it is run" };
    private readonly Option<string[]> _peers = Flags.Repeated("--peer", "[NAME=]COMMAND", "Another solver to run, such as z3");
    private readonly Option<string[]> _configurations = Flags.Repeated("--config", "[NAME=]FLAGS", "Run smtrva with these flags");
    private readonly Option<bool> _peersOnly = Flags.Switch("--peers-only", "Do not run smtrva itself");
    private readonly FilterFlag _filter = new();
    private readonly Option<string> _index = Flags.Text("--index", "FILE", "Expected answers (default: the nearest index.tsv)");
    private readonly Option<TimeSpan?> _timeout = Flags.Seconds("--timeout", $"For each run (default: {DefaultSeconds})");
    private readonly Option<long?> _memory = Flags.Megabytes("--memory", $"For each run (default: {DefaultMegabytes})");
    private readonly Option<int?> _jobs = Flags.Count("--jobs", "Runs at a time (default: 1)");

    private readonly Option<Shard?> _shard =
        Flags.Parsed("--shard", "K/N", "Only the Kth of N equal shares", "a share such as 1/4", Shard.Parse);

    public static Command Create() => new BenchCommand().Build();

    private Command Build()
    {
        var command = new Command("bench", """
            Measure solvers on a folder of scripts, and fail on a wrong answer. Examples:
              smtrva bench DIR --peer z3 --csv runs.csv
              smtrva bench DIR --config auto= --config "search=--engine search"
              smtrva bench report runs.csv more.csv --markdown --plot cactus.svg
            """)
        {
            _folder, _peers, _configurations, _peersOnly, _filter.Option, _shard, _index, _timeout, _memory, _jobs,
        };
        var report = new ReportFlags(command);
        command.SetAction(parsed => (int)Run(parsed, report));
        return command;
    }

    private ExitCode Run(ParseResult parsed, ReportFlags report)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new UsageException("bench runs solvers on Linux only");
        }

        var shard = parsed.GetValue(_shard) ?? new(1, 1);
        var error = parsed.InvocationConfiguration.Error;
        var benchmarks = BenchmarkSet.Find(
            parsed.GetRequiredValue(_folder), parsed.GetValue(_index), _filter.Read(parsed), shard, error);
        var campaign = new Campaign(Contestants(parsed), new(
            parsed.GetValue(_timeout) ?? TimeSpan.FromSeconds(DefaultSeconds),
            parsed.GetValue(_memory) ?? DefaultMegabytes * Flags.Megabyte));

        using var csv = report.CreateCsv(parsed);
        var progress = new CampaignProgress(benchmarks.Count, error);
        List<RunResult> results = [];
        var isComplete = RunUntilInterrupted(stop => campaign.Run(benchmarks, parsed.GetValue(_jobs) ?? 1, Record, stop));
        progress.Clear();
        var code = report.Publish(parsed, results);
        return isComplete ? code : throw new IOException("interrupted: the table holds only the files that were finished");

        void Record(List<RunResult> file)
        {
            results.AddRange(file);
            csv?.Write(file);
            progress.Advance(file);
        }
    }

    private List<Contestant> Contestants(ParseResult parsed)
    {
        var configurations = parsed.GetValue(_peersOnly) ? [] : (parsed.GetValue(_configurations) ?? []).DefaultIfEmpty("");
        List<Contestant> contestants =
            [.. configurations.Select(Contestant.Configuration), .. (parsed.GetValue(_peers) ?? []).Select(Contestant.Peer)];
        if (contestants.CountBy(static solver => solver.Name).FirstOrDefault(static name => name.Value > 1).Key is { } twice)
        {
            throw new UsageException($"two solvers are called '{twice}': name one, as in NAME=COMMAND");
        }

        return contestants.Count > 0 ? contestants : throw new UsageException("--peers-only needs a --peer");
    }

    /// <summary>The solvers are in process groups of their own, so a signal to stop has to be passed on to them.</summary>
    private static bool RunUntilInterrupted(Action<CancellationToken> action)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            action(stop.Token);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }
    }
}
