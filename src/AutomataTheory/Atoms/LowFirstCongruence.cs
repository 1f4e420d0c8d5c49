using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// A congruence, low digits first. The residual (v, k) asks that the rest X of the digits has a·X ≡ v (mod m / 2^k).
/// Each letter halves an even modulus, so a power of two costs only its exponent.
/// </summary>
internal sealed class LowFirstCongruence(Constraint constraint, BigInteger modulus, Budget budget)
    : AtomConstruction(constraint, budget)
{
    protected override StateId Start() => Asking(Constraint.Constant, 0);

    protected override State Define(Residual residual) =>
        new(StateKind.Integer, Read(residual), Read(residual with { Phase = Phase.Sign }));

    protected override BigInteger WeightOf(Residual sum, Primary track) => sum.Phase == Phase.Sign ? 1 : -1;

    protected override StateId Target(Residual sum)
    {
        var remaining = modulus >> sum.Bits;
        return (sum.Phase, remaining.IsEven, sum.Value.IsEven) switch
        {
            (Phase.Sign, _, _) => (sum.Value % remaining).IsZero ? StateId.Accept : StateId.Reject,
            (_, true, true) => Asking(sum.Value / 2, sum.Bits + 1),
            (_, true, false) => StateId.Reject,
            (_, false, true) => Asking(sum.Value / 2, sum.Bits),
            (_, false, false) => Asking((sum.Value + remaining) / 2, sum.Bits),
        };
    }

    private StateId Asking(BigInteger residue, int bits) => (modulus >> bits).IsOne
        ? StateId.Accept
        : StateOf(new(Phase.Integer, Integers.NearestResidue(residue, modulus >> bits), bits));
}
