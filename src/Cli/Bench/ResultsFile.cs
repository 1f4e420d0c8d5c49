using System.Globalization;
using nietras.SeparatedValues;

namespace SmtRva.Cli;

/// <summary>The CSV of a campaign. Rows are written as they come, so an interrupted campaign keeps what it has.</summary>
internal sealed class ResultsFile : IDisposable
{
    private static readonly string[] Columns =
    [
        "file", "solver", "outcome", "wall_seconds", "cpu_seconds", "limit_seconds", "peak_megabytes", "expected", "answers",
        "note",
    ];

    private readonly SepWriter _writer;

    public ResultsFile(string path)
    {
        _writer = Sep.New(',').Writer(static options => options with { Escape = true })
        .To(UserFiles.Create(path), leaveOpen: false);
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
                result.File, result.Solver, result.OutcomeName,
                $"{result.WallSeconds:F6}", $"{result.CpuSeconds:F6}", $"{result.LimitSeconds}", $"{result.PeakMegabytes}",
                Answers.Format(result.Expected), Answers.Format(result.Given), result.Note,
            ]);
        }

        _writer.Flush();
    }

    public void Dispose() => _writer.Dispose();

    public static List<RunResult> Read(string path)
    {
        using var file = UserFiles.Open(path);
        try
        {
            using var table = Sep.New(',').Reader(static options => options with { Unescape = true }).From(file);
            return table.HasHeader && table.Header.ColNames.SequenceEqual(Columns)
                ? [.. table.Enumerate(static row => Parse(row[Columns].ToStringsArray()))]
                : throw new FormatException($"its first line is not {string.Join(',', Columns)}");
        }
        catch (Exception failure) when (failure is InvalidDataException or FormatException or ArgumentException)
        {
            throw new UsageException($"'{path}' is not a CSV of smtrva bench: {failure.Message.Split('\n')[0]}");
        }
    }

    private static RunResult Parse(string[] cells) => new(cells[0], cells[1], Enum.Parse<Outcome>(cells[2], ignoreCase: true))
    {
        WallSeconds = double.Parse(cells[3], CultureInfo.InvariantCulture),
        CpuSeconds = double.Parse(cells[4], CultureInfo.InvariantCulture),
        LimitSeconds = double.Parse(cells[5], CultureInfo.InvariantCulture),
        PeakMegabytes = (long?)Flags.Amount(cells[6]),
        Expected = Answers.ParseList(cells[7]),
        Given = Answers.ParseList(cells[8]),
        Note = cells[9],
    };
}
