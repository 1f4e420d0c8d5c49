namespace SmtRva.Cli;

/// <summary>
/// The table of expected answers. A row that was misread would let a wrong answer pass, so each is used, refused or reported.
/// </summary>
internal static class AnswerIndex
{
    private const int MostRowsShown = 5;

    /// <summary>The answers by <see cref="NameOf"/> each file. A row without any leaves the file to its <c>:status</c>.</summary>
    public static Dictionary<string, Answer[]> Read(string path, TextWriter warnings)
    {
        var rows = Table.Read(path, "path", "expected")
            ?? throw new UsageException($"the index '{path}' needs the tab-separated columns 'path' and 'expected'");
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Dictionary<string, (Answer[] Answers, int Line)> entries = [];
        List<TableRow> strays = [];
        foreach (var row in rows.Where(static row => !IsComment(row)))
        {
            var answers = AnswersOf(row);
            if (Locate(folder, Table.Trimmed(row.Cells[0])) is not { } file)
            {
                strays.Add(row);
            }
            else if (answers.Length > 0 && NameOf(file, folder) is var name && !entries.TryAdd(name, (answers, row.Line)))
            {
                entries[name] = (Merge(entries[name], answers, row), row.Line);
            }
        }

        Warn(path, strays, warnings);
        if (rows.Count == 0)
        {
            warnings.WriteLine($"smtrva: warning: the index '{path}' has no rows");
        }

        return entries.ToDictionary(static entry => entry.Key, static entry => entry.Value.Answers);
    }

    /// <summary>The path from the top of the collection, with forward slashes.</summary>
    public static string NameOf(string file, string top) =>
        Path.GetRelativePath(top, file).Replace(Path.DirectorySeparatorChar, '/');

    private static bool IsComment(TableRow row) =>
        row.Cells[0].StartsWith('#') && !row.Cells[0].EndsWith(".smt2", StringComparison.Ordinal);

    /// <summary>A backslash separates folders, unless a file has it in its name.</summary>
    private static string? Locate(string folder, string written) => new[] { written, written.Replace('\\', '/') }
        .Select(name => Path.Combine(folder, name))
        .FirstOrDefault(static file => file.EndsWith(".smt2", StringComparison.Ordinal) && File.Exists(file));

    private static Answer[] AnswersOf(TableRow row) =>
    [
        .. Answers.Words(row.Cells[1]).Select(word => word switch
        {
            "-" or "?" or "n/a" or "none" or "timeout" or "memout" or "error" => Answer.Unknown,
            _ => Answers.Parse(word) ?? throw row.Mistake($"'{word}' is no answer: write sat, unsat or unknown"),
        }),
    ];

    /// <summary>A file may be listed twice, if the rows agree where both know the answer.</summary>
    private static Answer[] Merge((Answer[] Answers, int Line) earlier, Answer[] later, TableRow row) =>
        Answers.FirstConflict(earlier.Answers, later) is null
            ? [
                .. Enumerable.Range(0, Math.Max(earlier.Answers.Length, later.Length)).Select(check =>
                    later.ElementAtOrDefault(check) is not Answer.Unknown and var known
                        ? known
                        : earlier.Answers.ElementAtOrDefault(check)),
            ]
            : throw row.Mistake($"line {earlier.Line} expects the opposite of '{row.Cells[0]}'");

    private static void Warn(string path, List<TableRow> strays, TextWriter warnings)
    {
        foreach (var row in strays.Take(MostRowsShown))
        {
            warnings.WriteLine($"smtrva: warning: {row.Mistake($"'{row.Cells[0]}' matches no file").Message}");
        }

        if (strays.Count > MostRowsShown)
        {
            warnings.WriteLine($"smtrva: warning: '{path}': {strays.Count} rows in all match no file");
        }
    }
}
