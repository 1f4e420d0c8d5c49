using System.Collections;
using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Text;

namespace SmtRva.Cli;

/// <summary>Runs every contestant on every benchmark, each time in a new process and an empty folder.</summary>
internal sealed class Campaign(IReadOnlyList<Contestant> contestants, RunLimits limits)
{
    /// <summary>The same for every benchmark, so that the name gives nothing away.</summary>
    private const string ScriptFile = "problem.smt2";

    private const int LongestNote = 200;

    /// <summary>A solver that knows its memory limit can keep to it. All are told as StarExec would tell them.</summary>
    private readonly string[] _environment =
    [
        $"STAREXEC_MAX_MEM={limits.Memory / Flags.Megabyte}",
        .. Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Select(static variable => $"{variable.Key}={variable.Value}")
            .Where(static entry => !entry.StartsWith("STAREXEC_", StringComparison.Ordinal)),
    ];

    /// <summary>The contestants take each file one after another, and so meet about the same load on the machine.</summary>
    /// <param name="onResults">Gets the results of each file, in the order of the contestants, from one thread at a time.</param>
    public void Run(
        IEnumerable<Benchmark> benchmarks, int jobs, Action<List<RunResult>> onResults, CancellationToken cancellation)
    {
        var waiting = new ConcurrentQueue<Benchmark>(benchmarks);
        var reporting = new Lock();
        ExceptionDispatchInfo? failure = null;

        // Threads of their own: these block, and the pool has to stay free for the watchdogs.
        var workers = Enumerable.Range(0, Math.Min(jobs, waiting.Count)).Select(_ => new Thread(Work)).ToList();
        workers.ForEach(static worker => worker.Start());
        workers.ForEach(static worker => worker.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                while (failure is null && waiting.TryDequeue(out var benchmark))
                {
                    var script = new BlindScript(File.ReadAllText(benchmark.Path, Encoding.Latin1));
                    var results = contestants.Select(contestant => Run(contestant, benchmark, script, cancellation)).ToList();
                    lock (reporting)
                    {
                        onResults(results);
                    }
                }
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    private RunResult Run(Contestant contestant, Benchmark benchmark, BlindScript script, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("smtrva-bench-").FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, ScriptFile), script.Text, Encoding.Latin1);
            var arguments = contestant.Arguments(ScriptFile, script.IsIncremental);
            var run = LimitedProcess.Run(contestant.Program, arguments, _environment, folder, limits, cancellation);

            var transcript = Transcript.Read(File.ReadLines(Path.Combine(folder, LimitedProcess.OutputFile)));
            var complaint = File.ReadLines(Path.Combine(folder, LimitedProcess.ErrorFile)).FirstOrDefault();
            var expected = benchmark.Indexed ?? script.Stated;
            var (outcome, note) = RunResult.Judge(transcript, run, expected, script.Stated.Count, complaint);
            return new(benchmark.Name, contestant.Name, outcome)
            {
                WallSeconds = run.WallTime.TotalSeconds,
                CpuSeconds = run.CpuTime.TotalSeconds,
                LimitSeconds = limits.Time.TotalSeconds,
                PeakMegabytes = run.PeakMemory / Flags.Megabyte,
                Expected = expected,
                Given = transcript.Answers,
                Note = note[..Math.Min(note.Length, LongestNote)],
            };
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
