using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// z3's constraints on how many formulas hold, as comparisons of a sum of <c>ite</c>s. The first index is the bound. With
/// <c>pble</c>, <c>pbge</c> and <c>pbeq</c> a weight for each formula follows, and otherwise each weighs 1.
/// </summary>
internal static class PseudoBoolean
{
    public static bool IsName(string name) => name is "at-most" or "at-least" or "pble" or "pbge" or "pbeq";

    /// <summary>What the indices of an operator must be, in words.</summary>
    public static string IndicesOf(string name) => IsWeighted(name) ? "a bound and a weight for each argument" : "a bound alone";

    public static bool HasIndices(Term.Qualified term) =>
        term.Identifier.Indices.Count == 1 + (IsWeighted(term.Head.Name) ? term.Arguments.Length : 0)
        && term.Identifier.Indices.All(static index => NumberOf(index) is not null);

    public static Formula Of(Term.Qualified term, Formula[] formulas, FormulaFactory factory)
    {
        var numbers = term.Identifier.Indices.Select(static index => NumberOf(index)!.Value).ToList();
        var weights = numbers.Count > 1 ? numbers.Skip(1) : Enumerable.Repeat(Rational.One, formulas.Length);
        var summands = formulas.Zip(weights, (formula, weight) => factory.Ite(formula, LinearTerm.Of(weight), LinearTerm.Zero));
        var excess = LinearTerm.Sum(summands) - numbers[0];
        return term.Head.Name switch
        {
            "at-most" or "pble" => factory.BelowZero(excess, isStrict: false),
            "at-least" or "pbge" => factory.BelowZero(-excess, isStrict: false),
            _ => factory.IsZero(excess),
        };
    }

    private static bool IsWeighted(string name) => name is ['p', 'b', ..];

    private static Rational? NumberOf(Lexeme index) => index.Word.IsNumeral ? index.Word.Number.Constant
        : Numerals.IsNegative(index.Name) ? -Numerals.Parse(index.Name.AsSpan(1))
        : null;
}
