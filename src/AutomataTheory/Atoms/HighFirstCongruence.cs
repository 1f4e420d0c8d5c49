using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// A congruence modulo m = odd·2^j, high digits first. The residual (γ, n) is the sum so far modulo odd·2^n, and says that
/// the word cannot succeed in fewer than j − n more digits. Higher bits of γ are shifted out by then, so they are dropped,
/// and the residues of a large power of two are never listed.
/// </summary>
internal sealed class HighFirstCongruence(Constraint constraint, BigInteger modulus, Budget budget)
    : AtomConstruction(constraint, budget)
{
    private readonly int _twos = (int)BigInteger.TrailingZeroCount(modulus);
    private readonly (BigInteger Least, BigInteger Greatest) _range = constraint.Range(static _ => true);

    protected override StateId Start() => StateOf(new(Phase.Sign, 0, _twos));

    protected override State Define(Residual residual)
    {
        var holds = residual.Bits == _twos && ((residual.Value - Constraint.Constant) % modulus).IsZero;
        var digits = Read(residual with { Value = 2 * residual.Value, Bits = Math.Min(residual.Bits + 1, _twos) });
        return new(StateKind.Integer, digits, holds ? Diagram.Accept : Diagram.Reject);
    }

    protected override BigInteger WeightOf(Residual sum, Primary track) => sum.Phase == Phase.Sign ? -1 : 1;

    protected override StateId Target(Residual sum)
    {
        var digits = _twos - sum.Bits;
        while (digits < _twos && !CanSucceed(sum.Value, digits))
        {
            digits++;
        }

        return StateOf(new(Phase.Integer, Integers.Mod(sum.Value, modulus >> digits), _twos - digits));
    }

    /// <summary>Whether so many more digits can add enough to reach the constant modulo 2^j.</summary>
    private bool CanSucceed(BigInteger sum, int digits)
    {
        Budget.Spend(4);
        var ones = (BigInteger.One << digits) - 1;
        var missing = Constraint.Constant - (sum << digits) - (_range.Least * ones);
        return Integers.Mod(missing, BigInteger.One << _twos) <= (_range.Greatest - _range.Least) * ones;
    }
}
