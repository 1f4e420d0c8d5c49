namespace SmtRva.Logic;

/// <summary>
/// A variable fits between its bounds if each lower one is below each upper one; used where that adds no constraints.
/// For an Int a pair is exact when one of its bounds is an integer (the exact shadow of Pugh's Omega test, 1991). A pair on one
/// sum may instead become a remainder of the free variables, which takes a mixed-radix numeral apart digit by digit.
/// </summary>
/// <remarks>match: ∃x. ⋀ lᵢ ≤ x ∧ ⋀ x ≤ uⱼ   result: ⋀ lᵢ ≤ uⱼ</remarks>
internal sealed class FourierMotzkin : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (x is not { Operators: [], Atoms.Count: > 0 }
            || !x.Atoms.TrueForAll(static use => use is { IsConjunct: true, Direction: not 0 }))
        {
            return null;
        }

        var lowers = x.Atoms.FindAll(static use => use.Direction > 0);
        var uppers = x.Atoms.FindAll(static use => use.Direction < 0);
        if ((long)lowers.Count * uppers.Count > x.Atoms.Count
            || !lowers.TrueForAll(lower => uppers.TrueForAll(upper => IsExact(lower, upper) || Window(lower, upper) is not null)))
        {
            return null;
        }

        var shadow = lowers.SelectMany(lower => uppers.Select(upper => IsExact(lower, upper)
            ? block.Factory.BelowZero(lower.Boundary(x.Variable) - upper.Boundary(x.Variable), lower.IsStrict || upper.IsStrict)
            : Window(lower, upper)!));
        return new(
            block.Factory.And(shadow.Append(block.Without(x.Atoms))),
            model => model[x.Variable] = Block.Allowed(x, x.Atoms, model).Sample());

        bool IsExact(Use lower, Use upper) => !x.IsInt || IsWhole(lower) || IsWhole(upper);

        bool IsWhole(Use bound) => bound.Boundary(x.Variable).IsIntegral && !bound.IsStrict;

        Formula? Window(Use lower, Use upper) =>
            WindowToRemainder.Fits(x, lower, upper, block.Factory) is { } fits && !block.Binds(fits) ? fits : null;
    }
}
