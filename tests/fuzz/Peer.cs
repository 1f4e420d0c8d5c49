using System.Diagnostics;

namespace SmtRva.Fuzz;

/// <summary>
/// Another solver as an oracle. It has little time, and what it leaves open proves nothing. Starting it takes longer than most
/// scripts, so it stays on a pipe until it fails or hangs.
/// </summary>
internal sealed class Peer(string program, params string[] arguments) : IDisposable
{
    private const string End = "end-of-script";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private Process? _process;

    public static Peer Z3(string program = "z3") => new(program, "-in", "-t:150");

    public static Peer Cvc5(string program = "cvc5") => new(program, "--lang=smt2", "--incremental", "--tlimit-per=150");

    /// <summary>Its answers to the first checks of the script, up to any error.</summary>
    public List<string> Answers(Script script) => Answers($"{script}");

    /// <inheritdoc cref="Answers(Script)"/>
    public List<string> Answers(string script)
    {
        var (process, lines) = (_process ??= Start(), new List<string>());
        var conversation = Task.Run(() => TryConverse(process, script, lines));
        if (!conversation.Wait(Patience) || !conversation.Result)
        {
            process.Kill();
            conversation.Wait();
            Dispose();
        }

        return [.. lines.TakeWhile(static line => line is "sat" or "unsat" or "unknown")];
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.Dispose();
        _process = null;
    }

    private static bool TryConverse(Process process, string script, List<string> lines)
    {
        try
        {
            process.StandardInput.WriteLine($"{script}(reset)(echo \"{End}\")");
        }
        catch (IOException)
        {
            // It has left at an error. What it said before that still counts.
        }

        while (process.StandardOutput.ReadLine() is { } line)
        {
            if (line.Trim('"') == End)
            {
                return true;
            }

            lines.Add(line);
        }

        return false;
    }

    private Process Start()
    {
        var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.BeginErrorReadLine();
        return process;
    }
}
