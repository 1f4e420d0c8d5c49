using System.Diagnostics;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// Pivoting until every bound holds, or a row shows that they cannot. The violated unknown of least index leaves the basis.
// The one that enters is chosen to keep the tableau sparse, and in a very long run by Bland's rule, which cannot cycle.
internal sealed partial class Simplex
{
    /// <summary>A tick is a step on machine words, some 2.5 ns.</summary>
    private const int TicksPerUnit = 8;

    /// <summary>Bland's rule is slow, so it starts only after this many pivots and a few more for each bound.</summary>
    private const int PivotsBeforeBland = 200;

    /// <summary>
    /// Until so many unknowns have left the basis a second time, sparsity is worth more than a sense of direction. In a
    /// large problem that holds for longer, since careless pivots there make all numbers grow.
    /// </summary>
    private const int ReturnsBeforeDual = Thresholds.AreLow ? 1 : 24, BoundsPerReturn = 12;

    /// <summary>A repair that goes on for so many pivots on rows of this length may be filling a sum term by term.</summary>
    private const int PivotsBeforeFlips = Thresholds.AreLow ? 1 : 8, LongRow = Thresholds.AreLow ? 4 : 48;

    private Buffer<Literal> _conflict;
    private Dice _dice;

    // The number of the present repair.
    private long _repair;

    public long Pivots { get; private set; }

    /// <summary>After a failure, the literals of bounds that contradict each other.</summary>
    public ReadOnlySpan<Literal> Conflict => _conflict.Items;

    /// <summary>Makes the values satisfy all bounds, or finds a <see cref="Conflict"/>.</summary>
    public bool TryRepair(Budget budget)
    {
        _repair++;
        for (var (pivots, returns) = (0L, 0L); ; pivots++)
        {
            Charge(budget);
            var byBland = pivots >= (Thresholds.AreLow ? 12 : PivotsBeforeBland + (8L * _asserted.Count));
            var byDual = returns >= Math.Max(ReturnsBeforeDual, _asserted.Count / BoundsPerReturn) && !byBland;
            if ((byDual ? FarthestViolation() : FirstViolation()) is not { Unknown: var basic } violated)
            {
                CheckSolution();
                return true;
            }

            _suspects.Add(basic.Index);
            var (row, raise) = (Tableau.RowOf(basic), !violated.IsUpper);
            if (pivots >= PivotsBeforeFlips && row.Count >= LongRow && !byDual && !byBland)
            {
                FlipBounds(row, violated);
            }

            var entering = byDual ? ChooseLeastReluctant(row, basic, raise) : ChooseEntering(row, basic, raise, byBland);
            if (entering is null)
            {
                Explain(row, violated);
                return false;
            }

            returns += basic.LastRepair == _repair ? 1 : 0;
            basic.LastRepair = _repair;
            PivotTo(violated, entering, row);
        }
    }

    /// <summary>
    /// Whether an unknown with a positive coefficient in the row has to rise for the basic one to move as asked.
    /// </summary>
    private static bool RisesIfPositive(Row row, Unknown basic, bool raise) => raise != row.IsPositive(row.Find(basic.Index));

    private static bool HasRoom(Unknown unknown, bool rising) => unknown.BoundOn(rising)?.Value.CompareTo(unknown.Value) != 0;

    private void Charge(Budget budget)
    {
        var work = Tableau.Ticks / TicksPerUnit;
        Tableau.Ticks %= TicksPerUnit;
        budget.Spend(work);
    }

    /// <summary>Takes suspects from the queue until one does violate a bound.</summary>
    private Bound? FirstViolation()
    {
        while (_suspects.TryTake(out var index))
        {
            if (Tableau[index] is { IsBasic: true, IsBounded: true } unknown)
            {
                ref readonly var value = ref ValueOf(unknown);
                if (unknown.Lower?.Admits(value) == false)
                {
                    return unknown.Lower;
                }

                if (unknown.Upper?.Admits(value) == false)
                {
                    return unknown.Upper;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Sends to its far bound each unknown of a row that falls short of ending the violation even so, and disturbs little else.
    /// That takes one pass, where pivots would take one each.
    /// </summary>
    private void FlipBounds(Row row, Bound violated)
    {
        var (basic, place) = (violated.Unknown, row.Find(violated.Unknown.Index));
        var (risesIfPositive, gap) = (RisesIfPositive(row, basic, raise: !violated.IsUpper), violated.Value - basic.Value);
        Tableau.Ticks += 16 * row.Count;
        for (var position = 0; position < row.Count; position++)
        {
            var unknown = Tableau[row.Unknowns[position]];
            if (position != place && Tableau.Column(unknown.Index).Length + unknown.Users.Count <= 4
                && unknown.BoundOn(upper: row.IsPositive(position) == risesIfPositive) is { } far
                && far.Value - unknown.Value is { Sign: not 0 } step
                && gap.PlusMultiple(-row.Rate(of: place, by: position), step) is var rest && rest.Sign == gap.Sign)
            {
                Move(unknown, step);
                gap = rest;
            }
        }

        basic.Value = violated.Value - gap;
    }

    /// <summary>A non-basic unknown of the row that has room to move the basic one in the given direction.</summary>
    private Unknown? ChooseEntering(Row row, Unknown basic, bool raise, bool byBland)
    {
        var risesIfPositive = RisesIfPositive(row, basic, raise);
        var (best, leastCost, ties) = ((Unknown?)null, int.MaxValue, 0u);
        Tableau.Ticks += 4 * row.Count;
        for (var position = 0; position < row.Count; position++)
        {
            var candidate = Tableau[row.Unknowns[position]];
            if (candidate == basic || !HasRoom(candidate, rising: row.IsPositive(position) == risesIfPositive))
            {
                continue;
            }

            if (byBland)
            {
                return candidate;
            }

            // Among columns of one length, the unknown that the fewest bounds depend on.
            var cost = (4 * (Tableau.Column(candidate.Index).Length + (candidate.IsBounded ? 1 : 0)))
                + Math.Min(candidate.Users.Count, 3);
            ties = cost < leastCost ? 1 : cost == leastCost ? ties + 1 : ties;
            if (cost < leastCost || (cost == leastCost && _dice.Next(ties) == 0))
            {
                (best, leastCost) = (candidate, cost);
            }
        }

        return best;
    }

    /// <summary>Brings a basic unknown to its bound by moving another, which takes its place in the basis.</summary>
    private void PivotTo(Bound bound, Unknown entering, Row row)
    {
        Pivots++;
        var leaving = bound.Unknown;
        Move(entering, row.Rate(of: row.Find(entering.Index), by: row.Find(leaving.Index)) * (bound.Value - leaving.Value));
        leaving.Value = bound.Value;
        Tableau.Pivot(leaving, entering, row);
    }

    /// <summary>
    /// The bounds that hold the row back. As far as the violation leaves a margin, each gives way to the older and weaker
    /// bound that it replaced, which makes the learnt clause hold at a lower level.
    /// </summary>
    private void Explain(Row row, Bound violated)
    {
        var basic = violated.Unknown;
        var place = row.Find(basic.Index);
        var upperIfPositive = violated.IsUpper == row.IsPositive(place);
        var margin = (violated.IsUpper ? 1 : -1) * row.Coefficient(place).Abs() * (basic.Value - violated.Value);
        _conflict.Count = 0;
        for (var position = 0; position < row.Count; position++)
        {
            var unknown = Tableau[row.Unknowns[position]];
            var bound = position == place ? violated : unknown.BoundOn(upper: row.IsPositive(position) == upperIfPositive)!;
            while (bound.Replaced is { } weaker)
            {
                var weight = (bound.IsUpper ? 1 : -1) * row.Coefficient(position).Abs();
                var rest = margin.PlusMultiple(weight, bound.Value - weaker.Value);
                if (rest.Sign <= 0)
                {
                    break;
                }

                (bound, margin) = (weaker, rest);
            }

            _conflict.Add(bound.Literal);
        }

        Debug.Assert(margin.Sign > 0, "The bounds of a conflict leave the row no solution.");
    }
}
