namespace SmtRva.Logic;

/// <summary>A variable that is bounded on one side only can run off to the other, in steps that keep its residues.</summary>
/// <remarks>match: ∃x. F(x ≥ s, x ≠ t, x mod m), monotone in the first two   result: ∃x. F(true, true, x mod m)</remarks>
internal sealed class OneSided : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        var comparisons = x.Comparisons;
        var direction = comparisons.Exists(static use => use.Direction < 0) ? -1 : 1;
        if (comparisons.Count == 0 || !comparisons.TrueForAll(HoldsFarOut) || x.Period is not { } period
            || !comparisons.TrueForAll(use => x.IsBesidePeriodic(use.Atom)))
        {
            return null;
        }

        return new(block.Without(comparisons), model =>
        {
            var literals = comparisons.ConvertAll(static use => use.Literal);
            for (Rational step = period * direction; !literals.TrueForAll(new Evaluator(model).Holds); step *= 2)
            {
                model[x.Variable] += step;
            }
        });

        bool HoldsFarOut(Use use) =>
            !use.IsInner && (use.Direction == direction || use is { Atom: Equation, Polarity: Polarity.Negative });
    }
}
