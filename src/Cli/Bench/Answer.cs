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

    /// <summary>The words of a list of answers, in lower case.</summary>
    public static string[] Words(string list) =>
        Table.Trimmed(list).ToLowerInvariant().Split([',', ';', ' ', '\u00A0', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public static string Format(IEnumerable<Answer> answers) => string.Join(' ', answers).ToLowerInvariant();

    /// <summary>The position of the first check that one side calls sat and the other unsat.</summary>
    public static int? FirstConflict(IEnumerable<Answer> first, IEnumerable<Answer> second) =>
        first.Zip(second).Index()
            .Where(static check => check.Item is (Answer.Sat, Answer.Unsat) or (Answer.Unsat, Answer.Sat))
            .Select(static check => (int?)check.Index)
            .FirstOrDefault();
}
