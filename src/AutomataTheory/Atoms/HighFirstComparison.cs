using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// An equation or inequation, high digits first. The residual γ is the value of the sum on the digits so far.
/// Working backwards from the constant c: with k digits to come, the answer is open only for γ in a window around c / 2^k.
/// All values between two windows behave alike and share a state, so the size is logarithmic in c.
/// </summary>
internal sealed class HighFirstComparison : Comparison
{
    // Disjoint and in increasing order.
    private readonly List<BigInteger> _windowStarts = [], _windowEnds = [];

    public HighFirstComparison(Constraint constraint, bool isEquation, Budget budget)
        : base(constraint, isEquation, budget)
    {
        var (least, greatest) = constraint.Range(static _ => true);
        var bits = (int)constraint.Constant.GetBitLength();
        for (var step = 0; step <= bits; step++)
        {
            budget.Spend(1 + (bits / 64));
            var centre = constraint.Constant >> (constraint.Constant.Sign < 0 ? step : bits - step);
            if (step == 0 || centre - greatest > _windowEnds[^1])
            {
                _windowStarts.Add(centre - greatest);
                _windowEnds.Add(default);
            }

            _windowEnds[^1] = centre + 1 - least;
        }
    }

    protected override StateId Start() => StateOf(new(Phase.Sign, 0));

    protected override State Define(Residual residual) => residual.Phase == Phase.Fraction
        ? base.Define(residual)
        : new(
            StateKind.Integer,
            Read(residual with { Value = 2 * residual.Value }),
            Diagram.To(FractionState(Constraint.Constant - residual.Value)));

    protected override BigInteger WeightOf(Residual sum, Primary track) => sum.Phase switch
    {
        Phase.Sign => -1,
        Phase.Integer => 1,
        _ => base.WeightOf(sum, track),
    };

    protected override StateId Target(Residual sum)
    {
        if (sum.Phase == Phase.Fraction)
        {
            return FractionState(sum.Value);
        }

        var found = _windowStarts.BinarySearch(sum.Value);
        var window = found >= 0 ? found : ~found - 1;
        if (window >= 0 && sum.Value <= _windowEnds[window])
        {
            return StateOf(new(Phase.Integer, sum.Value));
        }

        return IsEquation
            ? StateId.Reject
            : StateOf(new(Phase.Integer, window < 0 ? _windowStarts[0] - 1 : _windowEnds[window] + 1));
    }
}
