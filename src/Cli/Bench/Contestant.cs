using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace SmtRva.Cli;

/// <summary>A solver in a campaign: a program with its flags, to which the script's path is added.</summary>
internal sealed partial record Contestant(string Name, string Program, IReadOnlyList<string> Flags)
{
    /// <summary>This very program, from <c>[NAME=]FLAGS</c>.</summary>
    public static Contestant Configuration(string text)
    {
        var (name, flags) = Split(text);
        var program = Environment.ProcessPath!;
        string[] assembly = Path.GetFileName(program) == "dotnet" ? [Path.Combine(AppContext.BaseDirectory, "smtrva.dll")] : [];
        return new(name ?? string.Join(' ', ["smtrva", .. flags]), program, [.. assembly, .. flags]);
    }

    /// <summary>Any solver, from <c>[NAME=]COMMAND</c>.</summary>
    public static Contestant Peer(string text) => Split(text) is (var name, [var program, .. var flags])
        ? new(name ?? string.Join(' ', [Path.GetFileName(program), .. flags]), Locate(program), flags)
        : throw new UsageException($"--peer takes a command, not '{text}'");

    /// <summary>cvc5 refuses a second check without a flag that would slow it down on a single one.</summary>
    public string[] Arguments(string script, bool isIncremental) =>
        isIncremental && Path.GetFileName(Program).StartsWith("cvc", StringComparison.Ordinal)
            ? [.. Flags, "--incremental", script]
            : [.. Flags, script];

    private static (string? Name, string[] Words) Split(string text)
    {
        var label = Label().Match(text);
        return (label.Success ? label.Value[..^1] : null, [.. CommandLineParser.SplitCommandLine(text[label.Length..])]);
    }

    /// <summary>The full path, because each run has a working folder of its own, and searching would count as its time.</summary>
    private static string Locate(string program)
    {
        var folders =
            program.Contains('/') ? ["."] : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return folders.Select(folder => Path.GetFullPath(Path.Combine(folder, program))).FirstOrDefault(File.Exists)
            ?? throw new UsageException($"cannot find the solver '{program}'");
    }

    [GeneratedRegex(@"^\w[\w.+-]*=")]
    private static partial Regex Label();
}
