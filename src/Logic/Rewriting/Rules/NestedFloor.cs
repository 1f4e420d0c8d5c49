namespace SmtRva.Logic;

/// <summary>Rounding down twice is rounding down once.</summary>
/// <remarks>match: ⌊(⌊t⌋ + s) / m⌋ (s integral, m a positive integer)   result: ⌊(t + s) / m⌋</remarks>
internal sealed class NestedFloor : IRewriteRule
{
    public LinearTerm? Rewrite(Primary primary, FormulaFactory factory)
    {
        if (primary is not Floor { Argument: var argument })
        {
            return null;
        }

        foreach (var (coefficient, part) in argument.Monomials)
        {
            if (part is Floor inner && coefficient.Numerator.IsOne && (argument / coefficient).IsIntegral)
            {
                return factory.Floor(argument.Without(inner).PlusMultiple(coefficient, inner.Argument));
            }
        }

        return null;
    }
}
