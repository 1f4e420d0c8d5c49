using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

/// <summary>The command under test, and scripts that several fixtures give it.</summary>
internal static class Smtrva
{
    public const string Satisfiable = "(declare-const x Int)(assert (< 1 x 3))(check-sat)\n";
    public const string Unsatisfiable = "(declare-const x Int)(assert (< 1 x 2))(check-sat)\n";

    private const int Holes = 40;

    /// <summary>
    /// Assertions that no engine decides within a test's patience, and on which automata grow without end: one pigeon too
    /// many, each at a place that is a different mix of many integers.
    /// </summary>
    public static string Hopeless { get; } = CreateHopeless();

    public static ProcessResult Run(string arguments, string input = "", Dictionary<string, string?>? environment = null) =>
        ChildProcess.Run(
            Tools.ManagedSolver, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries), input, null, environment);

    /// <summary>Runs a line of shell in which <c>$0</c> is the native binary.</summary>
    public static ProcessResult RunNativeInShell(string line, string input = "") =>
        ChildProcess.Run(Tools.Require("sh"), ["-c", line, Tools.RequireNativeSolver()], input);

    private static string CreateHopeless()
    {
        var random = new Random(1);
        var pigeons = Enumerable.Range(0, Holes + 1).ToList();
        var places = pigeons.ConvertAll(_ => $"(+ {string.Join(' ', pigeons.Select(n => $"(* {random.Next(2, 99)} p{n})"))})");
        return string.Concat(pigeons.Select(n => $"(declare-const p{n} Int)"))
            + string.Concat(places.Select(place => $"(assert (<= 1 {place} {Holes}))"))
            + $"(assert (distinct {string.Join(' ', places)}))";
    }
}
