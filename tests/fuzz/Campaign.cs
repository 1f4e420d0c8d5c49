using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>Runs the cases of some subjects in turn, each subject on consecutive seeds, and prints what it finds.</summary>
internal sealed class Campaign(IEnumerable<Subject> subjects, int firstSeed, long work)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Dictionary<Subject, Progress> _progress =
        subjects.Distinct().ToDictionary(static each => each, static _ => new Progress());

    public IReadOnlyList<Peer> Peers { get; init; } = [];

    /// <summary>The peers are asked about one seed in so many, or never if this is zero.</summary>
    public int PeerPeriod { get; init; }

    public bool Shrinks { get; init; }

    public int Faults { get; private set; }

    /// <summary>Runs one more case. False means that it hangs, and so that nothing more can be measured.</summary>
    public bool TryStep()
    {
        var (subject, progress) = _progress.MinBy(static each => (each.Value.Cases + 0.5) / ShareOf(each.Key));
        var (seed, started) = (firstSeed + progress.Cases++, Environment.CpuUsage.TotalTime);
        var trial = new Case(subject, seed, PeerPeriod > 0 && seed % PeerPeriod == 0 ? Peers : [], work);
        var script = trial.Generate();
        var judging = Task.Run(() => trial.Fault(script, progress.Tally));
        var hasEnded = judging.Wait(Patience);
        progress.Time += Environment.CpuUsage.TotalTime - started;
        if ((hasEnded ? judging.Result : $"no limit stops this\n{script.Text(work)}") is { } fault)
        {
            Faults++;
            progress.Tally.Add("faults");
            Console.WriteLine($"; {subject} seed {seed}: {(hasEnded ? fault.Split('\n')[0] : fault)}");
            Console.Write(hasEnded && Shrinks ? $"{trial.Explain(script, fault)}\n" : "");
        }

        return hasEnded;
    }

    public void PrintTallies()
    {
        foreach (var (subject, progress) in _progress)
        {
            var counts =
                progress.Tally.Snapshot().Where(static count => count.Value > 0).Select(static c => $", {c.Value} {c.Key}");
            var rate = progress.Cases / progress.Time.TotalSeconds;
            Console.WriteLine($"; {subject}: {progress.Cases} cases, {rate:F1} per CPU second{string.Concat(counts)}");
        }
    }

    /// <summary>A subject's cases in every thousand. Those whose cases are slow get fewer.</summary>
    private static int ShareOf(Subject subject) => subject switch
    {
        Subject.Checks => 250,
        Subject.Reader => 210,
        Subject.Counts or Subject.Weakened or Subject.Planted => 73,
        Subject.Elimination or Subject.Optima => 60,
        Subject.Threads => 1,
        _ => 40,
    };

    private sealed class Progress
    {
        public Statistics Tally { get; } = new();

        public int Cases { get; set; }

        public TimeSpan Time { get; set; }
    }
}
