using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace SmtRva.Cli;

/// <summary>The CSV of a campaign. Rows are written as they come, so an interrupted campaign keeps what it has.</summary>
internal sealed partial class ResultsFile : IDisposable
{
    private static readonly string[] Columns =
    [
        "file", "solver", "outcome", "wall_seconds", "cpu_seconds", "limit_seconds", "peak_megabytes", "expected", "answers",
        "note",
    ];

    private readonly SepWriter _writer;

    public ResultsFile(string path)
    {
        var format = Sep.New(',').Writer(static options => options with { Escape = true });
        _writer = format.To(UserFiles.Create(path), leaveOpen: false);
        _writer.Header.Add(Columns);
        _writer.Header.Write();
    }

    public void Write(IEnumerable<RunResult> results)
    {
        foreach (var result in results)
        {
            using var row = _writer.NewRow();
            row[Columns].Set((string[])
            [
                AsText(result.File), AsText(result.Solver), result.OutcomeName,
                $"{result.WallSeconds:F6}", $"{result.CpuSeconds:F6}", $"{result.LimitSeconds}", $"{result.PeakMegabytes}",
                Answers.Format(result.Expected), Answers.Format(result.Given), AsText(result.Note),
            ]);
        }

        _writer.Flush();
    }

    public void Dispose() => _writer.Dispose();

    public static List<RunResult> Read(string path) => Table.Read(path, Columns)?.ConvertAll(Parse)
        ?? throw new UsageException($"'{path}' is not a CSV of smtrva bench: it lacks the header {string.Join(',', Columns)}");

    private static RunResult Parse(TableRow row)
    {
        var outcome = Enum.GetValues<Outcome>().Cast<Outcome?>()
            .FirstOrDefault(known => $"{known}".Equals(Trimmed(2), StringComparison.OrdinalIgnoreCase));
        return new(FromText(Trimmed(0)), FromText(Trimmed(1)), outcome ?? throw Unfit(2, "an outcome such as solved"))
        {
            WallSeconds = Number(3),
            CpuSeconds = Number(4),
            LimitSeconds = Number(5),
            PeakMegabytes = Trimmed(6) == "" ? null : (long)Number(6),
            Expected = AnswerList(7),
            Given = AnswerList(8),
            Note = FromText(Trimmed(9)),
        };

        string Trimmed(int column) => Table.Trimmed(row.Cells[column]);

        double Number(int column) =>
            double.TryParse(Trimmed(column), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= 0
                ? number
                : throw Unfit(column, "a number such as 1.5");

        Answer[] AnswerList(int column) =>
            Array.ConvertAll(Answers.Words(row.Cells[column]), word => Answers.Parse(word) ?? throw Unfit(column, "answers"));

        UsageException Unfit(int column, string wanted) =>
            row.Mistake($"{Columns[column]} is '{row.Cells[column]}', not {wanted}");
    }

    /// <summary>An apostrophe keeps a spreadsheet from taking the cell for a formula, and keeps a leading space.</summary>
    private static string AsText(string text) => Formula().IsMatch(text) ? $"'{text}" : text;

    private static string FromText(string cell) => cell.StartsWith('\'') && Formula().IsMatch(cell) ? cell[1..] : cell;

    [GeneratedRegex(@"^'*[-=+@\s]")]
    private static partial Regex Formula();
}
