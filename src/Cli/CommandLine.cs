using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace SmtRva.Cli;

/// <summary>Turns the arguments into a run of the solver or of a subcommand.</summary>
internal static class CommandLine
{
    /// <summary>To add a subcommand, list it here and in <see cref="Help"/>. Each is built only when it is asked for.</summary>
    private static Command? Subcommand(string[] arguments) => arguments switch
    {
        ["bench", "report", ..] => new Command("bench") { ReportCommand.Create() },
        ["bench", ..] => BenchCommand.Create(),
        ["plot", ..] => PlotCommand.Create(),
        ["export", ..] => ExportCommand.Create(),
        ["compare", ..] => CompareCommand.Create(),
        _ => null,
    };

    public static ExitCode Run(string[] arguments)
    {
        if (Subcommand(arguments) is { } subcommand)
        {
            return Invoke(new Command("smtrva") { new HelpOption(), subcommand }, arguments);
        }

        var (request, rest) = PeerFlags.Extract(arguments);
        return rest switch
        {
            // Building the parser is a noticeable part of a tiny query, so the two commonest command lines go without.
            [] => SolveCommand.Run(request),
            [var file] when !file.StartsWith('-') => SolveCommand.Run(request with { File = file }),
            _ => Invoke(SolveCommand.Create(request), rest),
        };
    }

    /// <summary>Parses and runs a command, whose action returns an <see cref="ExitCode"/>.</summary>
    private static ExitCode Invoke(Command command, IReadOnlyList<string> arguments)
    {
        var parsed = command.Parse(arguments, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });

        // The parser takes an unknown flag for a file, and the errors that follow from that would only mislead.
        if (UnknownFlag(parsed, arguments) is { } flag)
        {
            throw new UsageException($"unknown flag {flag} (see --help)");
        }

        if (parsed.Action is ParseErrorAction)
        {
            throw new UsageException($"{parsed.Errors[0].Message.ReplaceLineEndings(" ")} (see --help)");
        }

        return (ExitCode)parsed.Invoke(new()
        {
            EnableDefaultExceptionHandler = false,
            Output = StandardStreams.OpenOutput(autoFlush: true),
            Error = StandardStreams.OpenError(),
        });
    }

    private static string? UnknownFlag(ParseResult parsed, IReadOnlyList<string> arguments) =>
        parsed.CommandResult.Command.Arguments
            .SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(static token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', _, ..] && arguments.TakeWhile(static before => before != "--").Contains(word));
}
