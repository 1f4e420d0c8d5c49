using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary>What the command line asks of the solver.</summary>
internal sealed record SolveRequest
{
    /// <summary>The script, or null for standard input.</summary>
    public string? File { get; init; }

    public DeciderSettings Settings { get; init; } = new();

    public TimeSpan? TimePerCheck { get; init; }

    public TimeSpan? TotalTime { get; init; }

    public long? WorkPerCheck { get; init; }

    /// <summary>Bytes, for the whole process.</summary>
    public long? Memory { get; init; }

    public IReadOnlyList<Preset> Presets { get; init; } = [];

    /// <summary>The logic, whatever the script says.</summary>
    public string? Logic { get; init; }

    /// <summary>Whether the run ends with the model of its last check.</summary>
    public bool PrintLastModel { get; init; }

    public bool PrintStatistics { get; init; }

    public bool IsVerbose { get; init; }

    /// <summary>Whether a terminal gets a prompt.</summary>
    public bool AllowsPrompt { get; init; } = true;

    /// <summary>Adds the limits that StarExec announces. Where there are two, the tighter holds.</summary>
    public SolveRequest WithinStarExecLimits(Func<string, string?> environment)
    {
        // The CPU limit counts every thread that can work at once.
        var cpuSeconds = Variable("STAREXEC_CPU_LIMIT") / Math.Min(Settings.Threads, Math.Max(Environment.ProcessorCount, 2));
        var seconds = Tighter(TotalTime?.TotalSeconds, Tighter(Variable("STAREXEC_WALLCLOCK_LIMIT"), cpuSeconds));
        return this with
        {
            TotalTime = seconds is null ? null : TimeSpan.FromSeconds(seconds.Value),
            Memory = (long?)Tighter(Memory, Variable("STAREXEC_MAX_MEM") * Flags.Megabyte),
        };

        double? Variable(string name) => Flags.Amount(environment(name)) is > 0 and var amount ? amount : null;

        static double? Tighter(double? first, double? second) => second is null || first < second ? first : second;
    }

    /// <summary>Puts the process under the memory limit, and gives the options for an interpreter inside it.</summary>
    public InterpreterOptions Apply(TextWriter diagnostics)
    {
        var request = WithinStarExecLimits(Environment.GetEnvironmentVariable);
        return new()
        {
            Settings = Settings,
            Limits = new Limits { Time = TimePerCheck, Work = WorkPerCheck, Memory = ProcessMemory.Limit(request.Memory) },
            TotalTime = request.TotalTime,
            Presets = Presets,
            Logic = Logic,
            Logger = IsVerbose ? new CommentLogger(diagnostics) : (ILogger)NullLogger.Instance,
        };
    }
}
