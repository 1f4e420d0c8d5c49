namespace SmtRva.Logic;

/// <summary>An interval for each variable, which linear conjuncts narrow by propagation.</summary>
internal sealed class Box
{
    /// <summary>Propagation need not end. Rounds go to and fro, so that a chain of comparisons takes two.</summary>
    private const int MostRounds = 6;

    private const int WorkPerMonomial = 8;

    private readonly Dictionary<Primary, Interval> _ranges;

    public Box() => _ranges = [];

    /// <summary>What another box says of some variables.</summary>
    public Box(Box outer, IEnumerable<Variable> variables) =>
        _ranges = variables.ToDictionary(static Primary (variable) => variable, variable => outer[variable]);

    public Interval this[Variable variable] => _ranges.GetValueOrDefault(variable);

    /// <summary>Whether a formula is a bound or an equation on a sum of variables alone.</summary>
    public static bool IsLinear(Formula formula) =>
        Interval.AllowedBy(formula) is not null && ((Atom)formula.Unsigned).Sum.Monomials.All(static m => m.Primary is Variable);

    /// <summary>The length of a variable's interval, or null if it is unbounded.</summary>
    public Rational? WidthOf(Variable variable) => this[variable].Upper?.Value - this[variable].Lower?.Value;

    public Interval Of(LinearTerm term) => term.Monomials.Aggregate(
        Interval.Between(term.Constant, term.Constant), (sum, m) => sum + (m.Coefficient * Of(m.Primary)));

    /// <summary>Narrows the box by the linear ones among some conjuncts. False if they have no point in it.</summary>
    public bool Narrow(List<Formula> conjuncts, Budget budget)
    {
        var linear = conjuncts.FindAll(IsLinear);
        for (var (round, changed) = (0, true); changed && round < MostRounds; round++)
        {
            changed = false;
            foreach (var literal in linear)
            {
                var (monomials, allowed) = (((Atom)literal.Unsigned).Sum.Monomials, Interval.AllowedBy(literal)!.Value);
                budget.Spend((long)WorkPerMonomial * monomials.Length * monomials.Length);
                foreach (var (coefficient, primary) in monomials)
                {
                    var room = monomials.Aggregate(
                        allowed, (rest, m) => m.Primary == primary ? rest : rest + (-m.Coefficient * Of(m.Primary)));
                    var range = Of(primary).Intersect(coefficient.Reciprocal() * room);
                    range = primary.Sort.IsInt ? range.Integers : range;
                    if (range.IsEmpty)
                    {
                        return false;
                    }

                    changed |= range != Of(primary);
                    _ranges[primary] = range;
                }
            }

            linear.Reverse();
        }

        return true;
    }

    // An operator that has been unrolled is a sum of choices between constants.
    private Interval Of(Primary primary) => primary switch
    {
        Choice { Then.IsConstant: true, Else.IsConstant: true } choice => Of(choice.Then).Hull(Of(choice.Else)),
        Remainder remainder => Interval.Between(0, remainder.Modulus - 1),
        _ => _ranges.GetValueOrDefault(primary),
    };
}
