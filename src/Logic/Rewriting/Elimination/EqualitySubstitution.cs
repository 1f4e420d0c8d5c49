namespace SmtRva.Logic;

/// <summary>A variable that an equation defines is its definition. The shortest one is taken.</summary>
/// <remarks>match: ∃x. x = t ∧ F(x) (t without x, and integral if x is an Int)   result: F(t)</remarks>
internal sealed class EqualitySubstitution : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block) => x.Atoms
        .Where(use => use.Atom is Equation && block.Conjuncts.Contains(use.Atom) && x.IsSolvable(use.Atom))
        .Select(use => use.Boundary(x.Variable))
        .Where(term => !x.IsInt || term.IsIntegral)
        .MinBy(static term => term.Monomials.Length) is { } definition
        ? block.Substitute((x.Variable, definition))
        : null;
}
