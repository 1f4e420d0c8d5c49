namespace SmtRva.Cli;

/// <summary>The reply to one check, given or expected.</summary>
internal enum Answer
{
    Unknown,
    Sat,
    Unsat,
}

internal static class Answers
{
    public static Answer? Parse(ReadOnlySpan<char> word) => word switch
    {
        "sat" => Answer.Sat,
        "unsat" => Answer.Unsat,
        "unknown" => Answer.Unknown,
        _ => null,
    };

    /// <summary>Reads answers that commas or spaces separate. Any other word stands for an answer that is not known.</summary>
    public static Answer[] ParseList(string text) =>
        [.. text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(static word => Parse(word) ?? Answer.Unknown)];

    public static string Format(IEnumerable<Answer> answers) => string.Join(' ', answers).ToLowerInvariant();

    /// <summary>The position of the first check that one side calls sat and the other unsat.</summary>
    public static int? FirstConflict(IEnumerable<Answer> first, IEnumerable<Answer> second) =>
        first.Zip(second).Index()
            .Where(static check => check.Item is (Answer.Sat, Answer.Unsat) or (Answer.Unsat, Answer.Sat))
            .Select(static check => (int?)check.Index)
            .FirstOrDefault();
}
