using System.CommandLine;
using System.Runtime.InteropServices;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary><c>smtrva [FLAGS] [FILE]</c>: runs a script from a file, a pipe or a terminal.</summary>
internal static class SolveCommand
{
    /// <param name="request">What the flags of z3 and cvc5 have asked for already.</param>
    public static Command Create(SolveRequest request)
    {
        var file = new Argument<string?>("FILE") { Arity = ArgumentArity.ZeroOrOne };
        var help = Flags.Switch("--help", "Show the flags", "-h", "-?");
        var version = Flags.Switch("--version", "Show the version", "-version", "-V");
        var command = new Command("smtrva") { file, help, version };
        var flags = new SolverFlags(command);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(help) || parsed.GetValue(version))
            {
                parsed.InvocationConfiguration.Output.WriteLine(parsed.GetValue(help) ? Help.Text : Help.Version);
                return (int)ExitCode.Success;
            }

            return (int)Run(flags.Read(parsed, request) with { File = parsed.GetValue(file) });
        });
        return command;
    }

    public static ExitCode Run(SolveRequest request)
    {
        var output = StandardStreams.OpenOutput();
        var diagnostics = StandardStreams.OpenError();
        var isAtTerminal = request is { File: null, AllowsPrompt: true }
            && !Console.IsInputRedirected && !Console.IsOutputRedirected;
        var interpreter = isAtTerminal ? Repl.Run(request, output, diagnostics) : RunScript(request, output, diagnostics);
        if (request.PrintLastModel)
        {
            interpreter.PrintModelIfAvailable();
        }

        output.Flush();
        if (request.PrintStatistics)
        {
            Print(interpreter.Statistics, diagnostics);
        }

        return ExitCodeOf(interpreter);
    }

    public static ExitCode ExitCodeOf(Interpreter interpreter) => interpreter.HasFailed ? ExitCode.Failure : ExitCode.Success;

    public static void Print(Statistics statistics, TextWriter writer) =>
        writer.WriteLine($"({string.Join("\n ", statistics.Snapshot().Select(static entry => $":{entry.Key} {entry.Value}"))})");

    private static Interpreter RunScript(SolveRequest request, TextWriter output, TextWriter diagnostics)
    {
        var interpreter = new Interpreter(output, diagnostics, request.Apply(diagnostics));
        if (request.TotalTime is { } totalTime)
        {
            Deadline.Set(totalTime, interpreter);
        }

        // A client interrupts a check to go on with the conversation. At any other moment the signal ends the process.
        var file = request.File == "-" ? null : request.File;
        using var interrupt = file is null
            ? PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = interpreter.TryCancelCheck())
            : null;
        using var input = file is null ? StandardStreams.OpenInput() : UserFiles.Open(file);
        interpreter.Run(input);
        return interpreter;
    }
}
