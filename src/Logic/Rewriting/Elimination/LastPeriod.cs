namespace SmtRva.Logic;

/// <summary>
/// A variable that is pushed against a constant bound, but whose residues matter, lies within one period of it. There its
/// remainders are linear in at most two pieces, however large their modulus.
/// </summary>
/// <remarks>match: ∃x:Int. x ≤ c ∧ F(x, x mod m), monotone in the first   result: ∃x. c − m &lt; x ≤ c ∧ F(x, x mod m)</remarks>
internal sealed class LastPeriod : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block) =>
        x is { IsInt: true, Operators.Count: > 0, Period: { } period }
            && x.Comparisons.TrueForAll(use => x.IsBesidePeriodic(use.Atom))
            ? Confine(x, block, period, 1) ?? Confine(x, block, period, -1)
            : null;

    private static Elimination? Confine(Occurrences x, Block block, Rational period, int direction)
    {
        if (x.Comparisons.FindAll(use => use.Direction != direction) is not [{ IsConjunct: true, Direction: not 0 } bound]
            || bound.Boundary(x.Variable) is not { IsConstant: true } limit)
        {
            return null;
        }

        var distance = direction * (limit - LinearTerm.Of(x.Variable));
        var isNear = block.Factory.BelowZero(distance - period, isStrict: true);
        var isKnown = new Ranges(block.Conjuncts).Of(x.Variable).Decides((Atom)isNear.Unsigned) is not null;
        return isKnown ? null : new(block.Factory.And(block.Body, isNear), static _ => { });
    }
}
