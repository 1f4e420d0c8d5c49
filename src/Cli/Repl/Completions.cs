using SmtRva.SmtFrontend;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary>The words that Tab offers: commands where one starts, and elsewhere the declared names and the operators.</summary>
internal static class Completions
{
    private static readonly string[] TermWords =
    [
        .. Operators.Names.Concat(["Array", "Bool", "Int", "Real", "divisible", "exists", "forall", "let", "match"])
            .Order(StringComparer.Ordinal),
    ];

    /// <param name="before">The entry up to the word.</param>
    /// <param name="typed">The start of the word.</param>
    /// <param name="declaredNames">The names that the script has declared.</param>
    public static IEnumerable<string> For(string before, string typed, IEnumerable<string> declaredNames)
    {
        var words = before.EndsWith('(') && !Interpreter.IsIncomplete(before[..^1])
            ? Lexicon.CommandNames.Order(StringComparer.Ordinal)
            : declaredNames.Order(StringComparer.Ordinal).Concat(TermWords);
        return words.Where(word => word.StartsWith(typed, StringComparison.Ordinal));
    }
}
