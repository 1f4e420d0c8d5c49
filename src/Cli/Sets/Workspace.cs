using System.CommandLine;
using System.Text;
using SmtRva.Logic;
using SmtRva.SmtFrontend;
using SmtRva.Solver;
using Command = System.CommandLine.Command;

namespace SmtRva.Cli;

/// <summary>
/// What the subcommands about sets share: the solver's flags, one budget for the whole run, and a way to read scripts.
/// </summary>
internal sealed class Workspace
{
    private Workspace(InterpreterOptions options, Statistics statistics) =>
        (Decider, Budget) = (new(new(Factory, options.Settings, statistics, options.Logger)), new(options.Limits));

    public FormulaFactory Factory { get; } = new();

    public Decider Decider { get; }

    public Budget Budget { get; }

    public static Argument<string> Script(string name) => new(name) { Description = "A script, or - for standard input" };

    public static Option<string[]> Projection() =>
        Flags.Repeated("--on", "NAME", "Project on this constant; by default, keep all");

    /// <summary>
    /// Gives a command its action. The result is written only once it is complete, so a failure spoils no file.
    /// </summary>
    public static Command Define(Command command, Action<ParseResult, Workspace, TextWriter> action)
    {
        var destination =
            new Option<string>("--output", "-o") { Description = "Write here, not to standard output", HelpName = "FILE" };
        command.Options.Add(destination);
        var flags = new SolverFlags(command);
        command.SetAction(parsed =>
        {
            var (request, diagnostics, statistics) =
                (flags.Read(parsed, new()), parsed.InvocationConfiguration.Error, new Statistics());
            var text = new StringBuilder();
            action(parsed, new(request.Apply(diagnostics), statistics), new StringWriter(text) { NewLine = "\n" });
            using (var file = parsed.GetValue(destination) is { } path and not "-" ? UserFiles.Create(path) : null)
            {
                (file ?? parsed.InvocationConfiguration.Output).Write(text);
            }

            if (request.PrintStatistics)
            {
                SolveCommand.Print(statistics, diagnostics);
            }

            return (int)ExitCode.Success;
        });
        return command;
    }

    /// <summary>The constant of a name, which may be given with or without its bars.</summary>
    public static Variable Named(string name, IReadOnlyList<Variable> constants)
    {
        var bare = name is ['|', .. var quoted, '|'] ? quoted : name;
        return constants.FirstOrDefault(constant => constant.Name == bare) ?? throw new UsageException(
            Markup.Visible($"no constant is called '{bare}'{Spelling.Suggest(bare, constants.Select(static c => c.Name))}"));
    }

    /// <summary>The named constants, or all if none is named.</summary>
    public static IReadOnlyList<Variable> Chosen(string[]? names, IReadOnlyList<Variable> constants) =>
        names is null or [] ? constants : [.. names.Select(name => Named(name, constants)).Distinct()];

    public SolutionSet Read(string path)
    {
        using var input = path == "-" ? StandardStreams.OpenInput() : UserFiles.Open(path);
        try
        {
            return ScriptSet.Read(new DecodingReader(input), Factory, Budget);
        }
        catch (ScriptException error)
        {
            throw new IOException(Markup.Visible($"{path}: {error.Position}: {error.Message}"), error);
        }
    }
}
