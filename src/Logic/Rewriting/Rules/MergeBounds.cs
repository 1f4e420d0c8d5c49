namespace SmtRva.Logic;

/// <summary>The literals on one sum come down to an interval, and to those others that the interval does not settle.</summary>
/// <remarks>
/// match: s ≤ 5 ∧ s ≤ 7   result: s ≤ 5.   match: 5 ≤ s ≤ 5   result: s = 5.   match: s ≤ 5 ∧ s ≠ 5   result: s &lt; 5
/// </remarks>
internal sealed class MergeBounds : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not And)
        {
            return null;
        }

        var conjuncts = formula.Conjuncts();
        budget.Spend(6L * conjuncts.Count);
        List<Formula> merged = [.. conjuncts
            .GroupBy(static conjunct => (conjunct.Unsigned as Atom)?.Sum)
            .SelectMany(group => group.Key is { } sum && group.Skip(1).Any() ? Merge(sum, [.. group], factory) : group)
            .Where(static conjunct => !conjunct.IsTrue)];
        return merged.ToHashSet().SetEquals(conjuncts) ? null : factory.And(merged);
    }

    private static IEnumerable<Formula> Merge(LinearTerm sum, List<Formula> literals, FormulaFactory factory)
    {
        var range = new Ranges(literals).Stated(sum);
        var others = literals.FindAll(static literal => Interval.AllowedBy(literal) is null);

        // Two congruences that exclude each other would push an end along for ever.
        var congruences = others.Count(static literal => literal.Unsigned is Congruence);
        range = others.Where(literal => congruences == 1 || literal.Unsigned is Equation).Aggregate(range, Tighten);
        if (range.IsEmpty)
        {
            return [factory.False];
        }

        var unsettled = others.Select(literal =>
            range.Decides((Atom)literal.Unsigned) is { } truth ? factory.Constant(truth == (literal is Atom)) : literal);
        return range.Point is { } point
            ? unsettled.Append(factory.IsZero(sum - point))
            : unsettled
                .Append(range.Lower is { } lower ? factory.BelowZero(-sum + lower.Value, lower.IsOpen) : factory.True)
                .Append(range.Upper is { } upper ? factory.BelowZero(sum - upper.Value, upper.IsOpen) : factory.True);
    }

    /// <summary>Moves the ends inwards to values that a congruence allows, or past one that a negated atom forbids.</summary>
    private static Interval Tighten(Interval range, Formula literal)
    {
        var atom = (Atom)literal.Unsigned;
        range = new(Inwards(range.Lower, 1), Inwards(range.Upper, -1));
        return atom.Sum.HasReal ? range : range.Integers;

        Endpoint? Inwards(Endpoint? end, int direction) => (end, literal) switch
        {
            ({ Value: var value }, Congruence congruence) when !atom.HoldsAt(value) =>
                new(value + (direction * (direction * (atom.Constant - value)).Mod(congruence.Modulus))),
            ({ Value: var value }, Not) when atom.HoldsAt(value) => new(value, IsOpen: true),
            _ => end,
        };
    }
}
