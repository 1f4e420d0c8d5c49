namespace SmtRva.Logic;

/// <summary>
/// A variable in one residue class is written by its place in that class. The modulus becomes a coefficient, so this is
/// for a variable whose other atoms divide it out again: congruences, and comparisons with constants.
/// </summary>
/// <remarks>match: ∃x:Int. x ≡ t (mod m) ∧ F(x)   result: ∃z. F(m·z + t)</remarks>
internal sealed class CongruenceSubstitution : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        var comparisons = x.Comparisons;
        if (!x.IsInt || x.Period is not { } period || comparisons.Exists(static use => use.Atom.Sum.Monomials.Length > 1)
            || x.Atoms.Find(IsResidueClass) is not { Atom: Congruence { Modulus: var modulus } } use)
        {
            return null;
        }

        var z = block.Factory.NewVariable(x.Variable.Name, Sort.Int);
        var member = use.Boundary(x.Variable) + (modulus * LinearTerm.Of(z));
        return block.Substitute((x.Variable, member)) with { NewVariables = [z] };

        bool IsResidueClass(Use use) => use is { Atom: Congruence atom, IsConjunct: true, Polarity: Polarity.Positive }
            && use.Boundary(x.Variable) is { IsIntegral: true } residue && (residue.IsConstant || comparisons.Count == 0)
            && use.Coefficient.Abs().IsOne && (x.Operators.Count == 0 || (residue.IsConstant && atom.Modulus == period));
    }
}
