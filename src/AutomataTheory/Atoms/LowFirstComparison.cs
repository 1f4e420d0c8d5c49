using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// An equation or inequation, low digits first. The residual (v, k) asks for 2^k·(a·X) + a·f ≤ v, or = v, where X is the rest
/// of the integer parts and f the fractions. On integers k stays 0 and v is the carry of Boudet and Comon (CAAP 1996).
/// With Reals, k grows until 2^k exceeds the range of a·f; the low bits of v remember what is asked of the fractions.
/// </summary>
internal sealed class LowFirstComparison(Constraint constraint, bool isEquation, Budget budget)
    : Comparison(constraint, isEquation, budget)
{
    private BigInteger Spread => Fractions.Greatest - Fractions.Least;

    protected override StateId Start() => StateOf(new(Phase.Integer, Constraint.Constant));

    protected override State Define(Residual residual) => residual.Phase == Phase.Fraction
        ? base.Define(residual)
        : new(StateKind.Integer, Read(residual), Read(residual with { Phase = Phase.Sign }));

    protected override BigInteger WeightOf(Residual sum, Primary track) => sum.Phase switch
    {
        Phase.Sign => BigInteger.One << sum.Bits,
        Phase.Integer => BigInteger.MinusOne << sum.Bits,
        _ => base.WeightOf(sum, track),
    };

    protected override StateId Target(Residual sum)
    {
        if (sum.Phase != Phase.Integer)
        {
            return FractionState(sum.Value);
        }

        if (sum.Bits < Spread.GetBitLength())
        {
            return StateOf(sum with { Bits = sum.Bits + 1 });
        }

        // The fractions cannot bridge a step of 2^k, so the step 2^(k+1) may be halved.
        var carry = (sum.Value - Fractions.Least) >> (sum.Bits + 1);
        var rest = sum.Value - Fractions.Least - (carry << (sum.Bits + 1));
        return IsEquation && rest > Spread
            ? StateId.Reject
            : StateOf(sum with { Value = (carry << sum.Bits) + BigInteger.Min(rest, Spread) + Fractions.Least });
    }
}
