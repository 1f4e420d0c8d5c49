using System.Diagnostics;

namespace SmtRva.Fuzz;

/// <summary>Another solver as an oracle. It has little time, and what it leaves open proves nothing.</summary>
internal sealed record Peer(string Program, params string[] Arguments)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static Peer Z3 { get; } = new("z3", "-in", "-t:150");

    public static Peer Cvc5 { get; } = new("cvc5", "--lang=smt2", "--incremental", "--tlimit-per=150");

    /// <summary>Its answers to the first checks of the script, up to any error.</summary>
    public List<string> Answers(Script script) => Answers($"{script}");

    /// <inheritdoc cref="Answers(Script)"/>
    public List<string> Answers(string script)
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        process.StandardInput.Write(script);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
        }

        return [.. output.Result.Split('\n').TakeWhile(static line => line is "sat" or "unsat" or "unknown")];
    }
}
