using SmtRva.Logic;

namespace SmtRva.Cli;

internal enum Outcome
{
    /// <summary>Every check got sat or unsat, within the limits, and no command that counts was refused.</summary>
    Solved,
    Wrong,
    Unknown,
    Timeout,
    Memout,

    /// <summary>A command was refused, or the solver crashed or left checks without a reply.</summary>
    Error,
}

internal enum Clock
{
    Wall,
    Cpu,
}

/// <summary>How one solver did on one file: a row of the CSV.</summary>
internal sealed record RunResult(string File, string Solver, Outcome Outcome)
{
    public double WallSeconds { get; init; }

    public double CpuSeconds { get; init; }

    public double LimitSeconds { get; init; }

    public long? PeakMegabytes { get; init; }

    public IReadOnlyList<Answer> Expected { get; init; } = [];

    public IReadOnlyList<Answer> Given { get; init; } = [];

    /// <summary>What went wrong, on one line.</summary>
    public string Note { get; init; } = "";

    public bool IsSolved => Outcome == Outcome.Solved;

    public string OutcomeName => Outcome.ToString().ToLowerInvariant();

    public double Seconds(Clock clock) => clock == Clock.Wall ? WallSeconds : CpuSeconds;

    /// <param name="checks">How many the script has.</param>
    /// <param name="complaint">The first line of standard error.</param>
    public static (Outcome Outcome, string Note) Judge(
        Transcript transcript, Measurement run, IReadOnlyList<Answer> expected, int checks, string? complaint)
    {
        var given = transcript.Answers;
        if (Answers.FirstConflict(given, expected) is { } check)
        {
            return (Outcome.Wrong, $"check {check + 1} is {expected[check]}, not {given[check]}".ToLowerInvariant());
        }

        return run switch
        {
            _ when transcript.Refusal is { } refusal => (Outcome.Error, refusal),
            { Exceeded: Limit.Time } => (Outcome.Timeout, ""),
            { Exceeded: Limit.Memory } => (Outcome.Memout, ""),
            { Signal: not 0 } => (Outcome.Error, $"ended by signal {run.Signal}. {complaint}".TrimEnd()),
            _ when given.Count != checks => (Outcome.Error, $"checks answered: {given.Count} of {checks}. {complaint}".TrimEnd()),
            _ => (given.Contains(Answer.Unknown) ? Outcome.Unknown : Outcome.Solved, ""),
        };
    }
}
