namespace SmtRva.Logic;

/// <summary>A floor that is compared with an integer is a bound on its argument.</summary>
/// <remarks>
/// match: ⌊t⌋ ≤ s, ⌊t⌋ ≥ s or ⌊t⌋ = s (s integral, and without a floor in an equation)   result: t &lt; s + 1, t ≥ s, or both
/// </remarks>
internal sealed class FloorToBounds : IRewriteRule
{
    /// <summary>The bounds that say that an integral term is the floor's value.</summary>
    public static Formula IsValueOf(Floor floor, LinearTerm value, FormulaFactory factory) =>
        factory.And(factory.Less(floor.Argument, value + 1), factory.LessOrEqual(value, floor.Argument));

    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not (Atom { Sum.HasReal: false } atom and not Congruence)
            || (atom is Equation && atom.Sum.Primaries.Count(static primary => primary is Floor) > 1))
        {
            return null;
        }

        foreach (var (coefficient, primary) in atom.Sum.Monomials)
        {
            if (primary is Floor floor && coefficient.Abs().IsOne)
            {
                var other = atom.Difference.Without(floor) / -coefficient;
                return atom is Equation ? IsValueOf(floor, other, factory)
                    : coefficient.Sign > 0 ? factory.Less(floor.Argument, other + 1)
                    : factory.LessOrEqual(other, floor.Argument);
            }
        }

        return null;
    }
}
