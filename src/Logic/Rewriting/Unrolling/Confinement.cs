namespace SmtRva.Logic;

/// <summary>
/// Bounds that keep an existential variable within one of its periods. If some value satisfies the conjuncts, so does one
/// within the bounds, and nothing changes for the other variables.
/// </summary>
internal sealed class Confinement(FormulaFactory factory, Budget budget)
{
    private readonly Dictionary<Formula, Shifts> _shifts = [];

    /// <summary>The bounds, or true if the variable has no period.</summary>
    /// <param name="variable">An Int or a Real.</param>
    /// <param name="conjuncts">All those that mention it, and any others.</param>
    /// <param name="companions">Other existential variables that only these conjuncts mention. They may step along.</param>
    public Formula Of(Variable variable, IEnumerable<Formula> conjuncts, VariableSet companions)
    {
        var value = LinearTerm.Of(variable);
        var isOwnBound = conjuncts.ToLookup(conjunct => conjunct.Unsigned is Inequation atom && atom.Sum.Equals(value));
        var (lower, upper) = new Ranges(isOwnBound[true]).Stated(value);

        // A bound is approached from its own side, for which it is enough that steps towards it do no harm.
        var towards = lower is not null ? -1 : upper is not null ? 1 : 0;
        var period = variable.Sort.IsInt ? Rational.One : Rational.Zero;
        var others = isOwnBound[false];
        foreach (var part in companions.Count == 0 ? others : [factory.Exists(companions, factory.And(others))])
        {
            var shifts = _shifts.GetValueOrDefault(part) ?? (_shifts[part] = new(part, budget));
            if ((shifts.Period(variable) ?? (towards == 0 ? null : shifts.Drift(variable, towards))) is not { } step)
            {
                return factory.True;
            }

            period = ColumnEchelon.CommonPeriod(period, step);
        }

        var end = lower ?? upper ?? default;
        var distance = (towards > 0 ? -1 : 1) * (value - end.Value);
        return factory.And(
            factory.BelowZero(-distance, isStrict: false),
            factory.BelowZero(distance - (period.IsZero && end.IsOpen ? 1 : period), isStrict: !period.IsZero && !end.IsOpen));
    }
}
