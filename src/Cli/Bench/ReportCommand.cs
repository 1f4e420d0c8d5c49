using System.CommandLine;

namespace SmtRva.Cli;

/// <summary><c>smtrva bench report</c>: merges the CSV of shards or of separate campaigns, and reports on them as one.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("CSV") { Description = "Results of smtrva bench", Arity = ArgumentArity.OneOrMore };
        var filter = new FilterFlag();
        var command = new Command("report", "Merge results and print their table") { files, filter.Option };
        var report = new ReportFlags(command);
        command.SetAction(parsed =>
        {
            var wanted = filter.Read(parsed);
            var results = parsed.GetRequiredValue(files).SelectMany(ResultsFile.Read)
                .Where(run => wanted.IsMatch(run.File)).ToList();
            if (results.Count == 0)
            {
                throw new UsageException("there is no result to report");
            }

            using var csv = report.CreateCsv(parsed);
            csv?.Write(new Scoreboard(results, Clock.Wall).Results);
            return (int)report.Publish(parsed, results);
        });
        return command;
    }
}
