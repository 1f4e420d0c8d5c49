namespace SmtRva.Logic;

/// <summary>
/// A variable fits between its bounds if each lower one is below each upper one; used where that adds no constraints.
/// For an Int it is exact when all the bounds on one side are integers (the exact shadow of Pugh's Omega test, 1991).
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

        var (lowers, uppers) =
            (x.Atoms.FindAll(static use => use.Direction > 0), x.Atoms.FindAll(static use => use.Direction < 0));
        if ((long)lowers.Count * uppers.Count > x.Atoms.Count
            || (x.IsInt && !lowers.TrueForAll(IsWhole) && !uppers.TrueForAll(IsWhole)))
        {
            return null;
        }

        var shadow = lowers.SelectMany(lower => uppers.Select(upper =>
            block.Factory.BelowZero(lower.Boundary(x.Variable) - upper.Boundary(x.Variable), lower.IsStrict || upper.IsStrict)));
        return new(
            block.Factory.And(shadow.Append(block.Without(x.Atoms))),
            model => model[x.Variable] = Block.Allowed(x, x.Atoms, model).Sample());

        bool IsWhole(Use bound) => bound.Boundary(x.Variable).IsIntegral && !bound.IsStrict;
    }
}
