namespace SmtRva.Cli;

/// <summary>Writes a scoreboard as a table, in plain text or Markdown, followed by whatever needs a look.</summary>
internal sealed class Report(Scoreboard board, TextWriter writer)
{
    private const string Gap = "  ";

    /// <param name="listsUnsolved">Whether to name every run that did not solve its file, not only the faults.</param>
    public void Write(bool asMarkdown, bool listsUnsolved)
    {
        var rows = board.Rows().ToList();
        Func<string, string> asText = asMarkdown ? Markup.Markdown : Markup.Visible;
        if (asMarkdown)
        {
            WriteMarkdown(rows);
        }
        else
        {
            WriteText(rows);
        }

        writer.WriteLine();
        writer.WriteLine($"PAR-2: {board.ClockName} seconds in all, an unsolved file at twice its limit.");
        if (board.Solvers is [var first, _, ..])
        {
            writer.WriteLine(
                $"Ratio: the time of {asText(first)} over this solver's, as a geometric mean on the files both solved.");
        }

        if (board.FilesLeftOut > 0)
        {
            writer.WriteLine($"Files left out because not every solver ran them: {board.FilesLeftOut}.");
        }

        WriteList("Unsolved", listsUnsolved ? Runs(Outcome.Unknown, Outcome.Timeout, Outcome.Memout) : [], asText);
        WriteList("Errors", Runs(Outcome.Error), asText);
        WriteList("Disagreements", board.Disagreements, asText);
        WriteList("Wrong answers", Runs(Outcome.Wrong), asText);
    }

    /// <summary>The first solver is what the ratios compare with, so it has none.</summary>
    private static string[] Headings(int solver) =>
        solver == 0 ? ["solved", "wrong", "PAR-2"] : ["solved", "wrong", "PAR-2", "ratio"];

    private static string[] Cells(Score score, int solver)
    {
        string[] cells =
            [$"{score.Solved}", $"{score.Wrong}", $"{score.Par2:F2}", score.Ratio is { } ratio ? $"{ratio:F3}" : "-"];
        return cells[..Headings(solver).Length];
    }

    private static string[] Cells(ScoreRow row) => [Markup.Markdown(row.Name), $"{row.Files}", .. row.Scores.SelectMany(Cells)];

    private void WriteMarkdown(List<ScoreRow> rows)
    {
        string[] headings =
        [
            "family", "files",
            .. board.Solvers.SelectMany(static (name, solver) =>
                Headings(solver).Skip(1).Prepend($"{Markup.Markdown(name)}: solved")),
        ];
        WriteRow(headings);
        WriteRow(headings.Select(static (_, column) => column == 0 ? "---" : "--:"));
        rows.ForEach(row => WriteRow(Cells(row).Select(cell => row.IsTotal ? $"**{cell}**" : cell)));

        void WriteRow(IEnumerable<string> cells) => writer.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    private void WriteText(List<ScoreRow> rows)
    {
        // The table is made of blocks of lines: the names, then one block for each solver.
        var names = Block(
            "",
            [["family", "files"], .. rows.Select(static row => new[] { Markup.Visible(row.Name), $"{row.Files}" })],
            textColumns: 1);
        var scores = board.Solvers
            .Select((name, solver) =>
                Block(Markup.Visible(name), [Headings(solver), .. rows.Select(row => Cells(row.Scores[solver], solver))]))
            .ToList();
        var lines = names.Select((name, line) => string.Join(" | ", scores.Select(block => block[line]).Prepend(name))).ToList();
        var rule = new string('-', lines[0].Length);

        writer.WriteLine(lines[0].TrimEnd());
        writer.WriteLine(lines[1]);
        foreach (var (index, row) in rows.Index())
        {
            if (index == 0 || row.IsTotal || rows[index - 1].IsTotal)
            {
                writer.WriteLine(rule);
            }

            writer.WriteLine(lines[index + 2]);
        }
    }

    /// <summary>Lines of one width: a title, then the rows with their text aligned left and their numbers right.</summary>
    private static string[] Block(string title, string[][] rows, int textColumns = 0)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        var lines = Array.ConvertAll(rows, row => string.Join(Gap, row.Select(Align)));
        var width = Math.Max(title.Length, lines[0].Length);
        return [title.PadRight(width), .. lines.Select(line => line.PadLeft(width))];

        string Align(string cell, int column) =>
            column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);
    }

    private List<string> Runs(params Outcome[] outcomes) =>
    [
        .. board.Results.Where(result => outcomes.Contains(result.Outcome))
            .Select(static result => $"{result.File}: {result.Solver}: {(result.Note == "" ? result.OutcomeName : result.Note)}"),
    ];

    private void WriteList(string title, IReadOnlyList<string> items, Func<string, string> asText)
    {
        if (items.Count > 0)
        {
            writer.WriteLine($"\n{title}:\n- {string.Join("\n- ", items.Select(asText))}");
        }
    }
}
