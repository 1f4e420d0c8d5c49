namespace SmtRva.Logic;

/// <summary>A floor that is compared with an integer is a bound on its argument.</summary>
/// <remarks>
/// match: ⌊t⌋ ≤ s, ⌊t⌋ ≥ s or ⌊t⌋ = s (s integral, and without a floor in an equation)   result: t &lt; s + 1, t ≥ s, or both
/// </remarks>
internal sealed class FloorToBounds : IRewriteRule
{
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
                var (atMost, atLeast) = (factory.Less(floor.Argument, other + 1), factory.LessOrEqual(other, floor.Argument));
                return atom is Equation ? factory.And(atMost, atLeast) : coefficient.Sign > 0 ? atMost : atLeast;
            }
        }

        return null;
    }
}
