namespace SmtRva.Logic;

/// <summary>A variable that everything else pushes against one bound lies on that bound.</summary>
/// <remarks>match: ∃x. x ≤ t ∧ F(x), monotone in x (t integral if x is an Int)   result: F(t)</remarks>
internal sealed class BestBound : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block) =>
        x.Operators.Count == 0 ? Push(x, block, 1) ?? Push(x, block, -1) : null;

    private static Elimination? Push(Occurrences x, Block block, int direction) =>
        x.Atoms.FindAll(use => use.Direction != direction) is [{ IsConjunct: true, IsStrict: false, Direction: not 0 } bound]
            && bound.Boundary(x.Variable) is var limit && (!x.IsInt || limit.IsIntegral)
            ? block.Substitute((x.Variable, limit))
            : null;
}
