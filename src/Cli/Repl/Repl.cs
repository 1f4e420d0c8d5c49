using System.Diagnostics;
using System.Runtime.InteropServices;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary>The solver at a terminal: a prompt, a status line during a long check, and Ctrl-C to cancel that check.</summary>
internal sealed class Repl
{
    public const string Prompt = "smtrva> ";

    /// <summary>A quicker check shows no status, which would only flicker.</summary>
    private static readonly TimeSpan StatusDelay = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan StatusInterval = TimeSpan.FromMilliseconds(100);

    private readonly StatusLine _status;
    private readonly TextWriter _output;
    private readonly Interpreter _interpreter;

    private Repl(SolveRequest request, TextWriter terminal, TextWriter error)
    {
        _status = new(terminal);
        _output = _status.CreateWriterAbove();
        var diagnostics = Console.IsErrorRedirected ? error : _status.CreateWriterAbove();
        _interpreter = new(_output, diagnostics, request.Apply(diagnostics) with { IsInteractive = true });
    }

    /// <summary>Converses until <c>(exit)</c> or Ctrl-D, and returns the interpreter as the user left it.</summary>
    public static Interpreter Run(SolveRequest request, TextWriter terminal, TextWriter error) =>
        new Repl(request, terminal, error).Run();

    private Interpreter Run()
    {
        _output.WriteLine($"{Help.Version}. Type SMT-LIB commands, or help. Ctrl-C cancels a check, Ctrl-D leaves.");
        _output.Flush();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            _interpreter.Cancel();
        });

        using var editor = LineEditor.FitsTerminal ? new LineEditor(() => _interpreter.DeclaredNames) : null;
        while (!_interpreter.HasExited && (editor is null ? ReadWithoutEditor() : editor.Read()) is { } entry)
        {
            if (entry.Trim() is "help" or "(help)")
            {
                _output.WriteLine(CommandHelp.Text);
                _output.Flush();
                continue;
            }

            Execute(entry);
        }

        return _interpreter;
    }

    private string? ReadWithoutEditor()
    {
        var entry = "";
        do
        {
            _output.Write(entry == "" ? Prompt : "... ".PadLeft(Prompt.Length));
            _output.Flush();
            if (Console.ReadLine() is not { } line)
            {
                return null;
            }

            entry += line + "\n";
        }
        while (Interpreter.IsIncomplete(entry));
        return entry;
    }

    private void Execute(string entry)
    {
        var started = Stopwatch.GetTimestamp();
        var ticker = new Timer(_ => ShowStatus(Stopwatch.GetElapsedTime(started)), null, StatusDelay, StatusInterval);
        try
        {
            _interpreter.Run(new StringReader(entry));
        }
        finally
        {
            // This waits for a tick in progress, which would otherwise draw over the next prompt.
            ticker.DisposeAsync().AsTask().Wait();
            _output.Flush();
        }
    }

    private void ShowStatus(TimeSpan elapsed)
    {
        if (StatusLine.IsSupported && _interpreter.RunningCheck is { } check)
        {
            var megabytes = GC.GetTotalMemory(forceFullCollection: false) / Flags.Megabyte;
            _status.Show($"checking: {elapsed.TotalSeconds:F1} s, {check.Spent:N0} steps, {megabytes} MB (Ctrl-C cancels)");
        }
    }
}
