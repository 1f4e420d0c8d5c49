using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Interval propagation on the definitions of slacks: when all unknowns of an equation but one are bounded on the right
/// side, so is the last, and that may settle some of its atoms. The definitions are short and never change, which makes
/// this much cheaper than propagation on the rows of a tableau.
/// </summary>
internal sealed class BoundPropagator(SatSolver sat, Simplex simplex)
{
    /// <summary>A longer sum seldom has all its bounds, and would give long reasons.</summary>
    private const int LongestSum = 16;

    private readonly IndexQueue _touched = new();
    private Buffer<Literal> _premises;
    private int _boundsRead;

    public void Backtrack() => _boundsRead = Math.Min(_boundsRead, simplex.Asserted.Length);

    /// <summary>Implies the open atoms that follow from the bounds asserted since the last call. All bounds must hold.</summary>
    public void Propagate()
    {
        _touched.Reserve(simplex.Tableau.Unknowns.Length);
        foreach (var bound in simplex.Asserted[_boundsRead..])
        {
            Touch(bound.Unknown);
            foreach (var slack in bound.Unknown.Sums.Items)
            {
                Touch(slack);
            }
        }

        _boundsRead = simplex.Asserted.Length;
        while (_touched.TryTake(out var index))
        {
            Propagate(simplex.Tableau[index].Definition!, upward: true);
            Propagate(simplex.Tableau[index].Definition!, upward: false);
        }
    }

    private void Touch(Unknown unknown)
    {
        simplex.Tableau.Ticks++;
        if (unknown.Definition?.Count <= LongestSum + 1)
        {
            _touched.Add(unknown.Index);
        }
    }

    /// <summary>The bound that keeps a summand of the equation from going up, or from going down.</summary>
    private Bound? LimitOf(Row row, int position, bool upward) =>
        simplex.Tableau[row.Unknowns[position]].BoundOn(upper: row.IsPositive(position) == upward);

    private void Propagate(Row row, bool upward)
    {
        var unbounded = -1;
        for (var position = 0; position < row.Count; position++)
        {
            simplex.Tableau.Ticks += 4;
            if (LimitOf(row, position, upward) is null)
            {
                if (unbounded >= 0)
                {
                    return;
                }

                unbounded = position;
            }
        }

        DeltaRational? extreme = null;
        var (first, last) = unbounded >= 0 ? (unbounded, unbounded) : (0, row.Count - 1);
        for (var position = first; position <= last; position++)
        {
            var (unknown, isUpper) = (simplex.Tableau[row.Unknowns[position]], row.IsPositive(position) != upward);
            if (!unknown.IsFixed && unknown.Atoms.Count > 0)
            {
                extreme ??= Extreme(row, upward);
                var limit = -row.Coefficient(position).Reciprocal() * extreme.Value;
                limit = unbounded >= 0 ? limit : limit + LimitOf(row, position, upward)!.Value;
                Settle(unknown, isUpper, limit, row, position, upward);
            }
        }
    }

    private DeltaRational Extreme(Row row, bool upward)
    {
        DeltaRational sum = default;
        simplex.Tableau.Ticks += 8 * row.Count;
        for (var position = 0; position < row.Count; position++)
        {
            sum = LimitOf(row, position, upward) is { } bound ? sum.PlusMultiple(row.Coefficient(position), bound.Value) : sum;
        }

        return sum;
    }

    /// <summary>Implies the strongest literal that a derived bound decides; the chain of atoms does the rest.</summary>
    private void Settle(Unknown unknown, bool isUpper, DeltaRational limit, Row row, int place, bool upward)
    {
        simplex.Tableau.Ticks += 32;
        if (unknown.BoundOn(isUpper)?.Value.CompareTo(limit) * (isUpper ? 1 : -1) <= 0)
        {
            return;
        }

        limit = !unknown.IsInteger ? limit : new(isUpper ? limit.Floor() : limit.Ceiling());
        var index = unknown.FirstAtomFrom(limit) - (isUpper ? 0 : 1);
        if (index < 0 || index == unknown.Atoms.Count || !sat.IsOpen(unknown.Atoms[index].Literal))
        {
            return;
        }

        _premises.Count = 0;
        for (var position = 0; position < row.Count; position++)
        {
            if (position != place)
            {
                _premises.Add(LimitOf(row, position, upward)!.Literal);
            }
        }

        sat.Imply(unknown.Atoms[index].Literal.Signed(isUpper), _premises.Items);
    }
}
