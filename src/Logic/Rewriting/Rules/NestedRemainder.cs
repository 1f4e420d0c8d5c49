namespace SmtRva.Logic;

/// <summary>A remainder changes its dividend by multiples of its modulus, which an outer modulus may not notice.</summary>
/// <remarks>
/// match: (a·(t mod n) + s) mod m, or a·(t mod n) + s ≡ 0 (mod m), where m divides a·n   result: the same with t for t mod n
/// </remarks>
internal sealed class NestedRemainder : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget) =>
        formula is Congruence atom && Unwrap(atom.Sum, atom.Modulus) is { } sum ? factory.WithSum(atom, sum) : null;

    public LinearTerm? Rewrite(Primary primary, FormulaFactory factory) =>
        primary is Remainder outer && Unwrap(outer.Dividend, outer.Modulus) is { } dividend
            ? factory.Mod(dividend, outer.Modulus)
            : null;

    private static LinearTerm? Unwrap(LinearTerm term, Rational modulus)
    {
        foreach (var (coefficient, primary) in term.Monomials)
        {
            if (primary is Remainder inner && (coefficient * inner.Modulus / modulus).IsInteger)
            {
                return term.Without(inner).PlusMultiple(coefficient, inner.Dividend);
            }
        }

        return null;
    }
}
