using SmtRva.Solver;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Solver;

/// <summary>Runs scripts in this process, and finds those with known answers.</summary>
internal static class Scripts
{
    /// <summary>Declares a Bool p, Ints i and j, and Reals x and y, and leaves the next command at the start of line 2.</summary>
    public const string Prelude =
        "(declare-const p Bool)(declare-const i Int)(declare-const j Int)(declare-const x Real)(declare-const y Real)\n";

    public static string Folder { get; } = Path.Combine(Tools.Repository, "tests", "smtlib-benchmarks");

    /// <summary>The scripts with known answers, as paths within <see cref="Folder"/>.</summary>
    public static IEnumerable<string> Known => Directory.EnumerateFiles(Folder, "*.smt2", SearchOption.AllDirectories)
        .Select(static path => Path.GetRelativePath(Folder, path)).Order(StringComparer.Ordinal);

    public static string Text(string name) => File.ReadAllText(Path.Combine(Folder, name));

    /// <summary>The lines of the replies.</summary>
    public static string[] Run(string script, InterpreterOptions? options = null) =>
        Run(interpreter => interpreter.Run(new StringReader(script)), options);

    public static string[] Run(Action<Interpreter> use, InterpreterOptions? options = null)
    {
        using StringWriter output = new(), diagnostics = new();
        use(new(output, diagnostics, options ?? new() { Settings = new() { CheckModels = true } }));
        Assert.That(diagnostics.ToString(), Is.Empty);
        return output.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The replies after the <see cref="Prelude"/>, on one line, with the word <c>error</c> for each error.</summary>
    public static string Summary(string script, InterpreterOptions? options = null) =>
        string.Join(' ', Run(Prelude + script, options).Select(static line => IsError(line) ? "error" : line));

    /// <summary>Whether the reply is an error that blames the script rather than the solver.</summary>
    public static bool IsError(string reply) =>
        reply.StartsWith("(error \"line ", StringComparison.Ordinal) && !reply.Contains("internal", StringComparison.Ordinal);

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    public static string Each(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));
}
