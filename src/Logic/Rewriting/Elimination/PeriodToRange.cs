using System.Numerics;

namespace SmtRva.Logic;

/// <summary>If only its residues matter, a variable may as well be one of its remainders.</summary>
/// <remarks>match: ∃x:Int. F((x + c) mod m, x), of period m in x   result: ∃r. 0 ≤ r &lt; m ∧ F(r mod m, r − c)</remarks>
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
        var sign = remainder.Dividend.CoefficientOf(x.Variable);
        var step = block.Substitute((x.Variable, sign * (LinearTerm.Of(residue) - remainder.Dividend.Constant)));
        return step with { Body = block.Factory.And(step.Body, InRange(residue, period, block.Factory)), NewVariables = [residue] };

        bool IsWholePeriod(Primary operation) =>
            operation is Remainder { Dividend.Monomials: [var only] } r && r.Modulus == period && only.Coefficient.Abs().IsOne;
    }
}
