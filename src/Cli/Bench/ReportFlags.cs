using System.CommandLine;

namespace SmtRva.Cli;

/// <summary>The flags that say what to make of results, whether just measured or read back.</summary>
internal sealed class ReportFlags
{
    private readonly Option<string> _csv = Flags.Text("--csv", "FILE", "Write a row for each run");
    private readonly Option<string> _plot = Flags.Text("--plot", "FILE", "Draw a cactus plot as SVG");
    private readonly Option<bool> _markdown = Flags.Switch("--markdown", "Print the table as Markdown");
    private readonly Option<bool> _unsolved = Flags.Switch("--unsolved", "List the runs that gave up or met a limit");

    private readonly Option<Clock?> _clock =
        Flags.Choice("--clock", "The time to compare (default: wall)", ("wall", Clock.Wall), ("cpu", Clock.Cpu));

    public ReportFlags(Command command) =>
        Array.ForEach<Option>([_csv, _plot, _markdown, _unsolved, _clock], command.Options.Add);

    public ResultsFile? CreateCsv(ParseResult parsed) => parsed.GetValue(_csv) is { } path ? new(path) : null;

    public ExitCode Publish(ParseResult parsed, IReadOnlyList<RunResult> results)
    {
        var board = new Scoreboard(results, parsed.GetValue(_clock) ?? Clock.Wall);
        new Report(board, parsed.InvocationConfiguration.Output).Write(parsed.GetValue(_markdown), parsed.GetValue(_unsolved));
        if (parsed.GetValue(_plot) is { } path)
        {
            using var svg = UserFiles.Create(path);
            CactusPlot.Write(board, svg);
        }

        return board.IsSound ? ExitCode.Success : ExitCode.Failure;
    }
}
