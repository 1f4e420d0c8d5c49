using System.Numerics;

namespace SmtRva.Logic;

/// <summary>If only its residues matter, a variable may as well be one of its remainders.</summary>
/// <remarks>match: ∃x:Int. F((a·x + c) mod m, x), of period m in x   result: ∃r. 0 ≤ r &lt; m ∧ F(r mod m, a⁻¹·(r − c))</remarks>
internal sealed class PeriodToRange : IEliminationRule
{
    public static Formula InRange(Variable variable, BigInteger modulus, FormulaFactory factory) => factory.And(
        factory.BelowZero(-LinearTerm.Of(variable), isStrict: false),
        factory.BelowZero(LinearTerm.Of(variable) - modulus, isStrict: true));

    public Elimination? Apply(Occurrences x, Block block)
    {
        if (x.Comparisons.Count > 0 || x.Period is not { } period || x.Operators.Find(IsWholePeriod) is not Remainder remainder)
        {
            return null;
        }

        var residue = block.Factory.NewVariable(x.Variable.Name, Sort.Int);
        var inverse = Integers.Inverse(remainder.Dividend.CoefficientOf(x.Variable).Numerator, period);
        var step = block.Substitute((x.Variable, inverse * (LinearTerm.Of(residue) - remainder.Dividend.Constant)));
        var body = block.Factory.And(step.Body, InRange(residue, period, block.Factory));
        return step with { Body = body, NewVariables = [residue] };

        bool IsWholePeriod(Primary operation) =>
            operation is Remainder { Dividend.Monomials: [var only] } r && r.Modulus == period && x.Terms.TrueForAll(term =>
                term.CoefficientOf(x.Variable).Abs() == only.Coefficient.Abs() || IsResidueTest(term));

        // A congruence on the variable alone is normalised again, so the inverse leaves no large coefficient there.
        bool IsResidueTest(LinearTerm term) =>
            term.Monomials.Length == 1 && x.Atoms.Exists(use => ReferenceEquals(use.Atom.Sum, term));
    }
}
