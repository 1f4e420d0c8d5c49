using SmtRva.Logic;

namespace SmtRva.Search;

// Pivoting until every bound holds, or a row shows that they cannot. The violated unknown of least index leaves the basis.
// The one that enters is chosen to keep the tableau sparse, and in a long run by Bland's rule, which cannot cycle.
internal sealed partial class Simplex
{
    /// <summary>A tick is a step on machine words, some 2.5 ns.</summary>
    private const int TicksPerUnit = 8;

    /// <summary>Bland's rule is slow, so it starts only after this many pivots and one more for each bound.</summary>
    private const int PivotsBeforeBland = 200;

    private Buffer<Literal> _conflict;
    private Dice _dice;

    public long Pivots { get; private set; }

    /// <summary>After a failure, the literals of bounds that contradict each other.</summary>
    public ReadOnlySpan<Literal> Conflict => _conflict.Items;

    /// <summary>Makes the values satisfy all bounds, or finds a <see cref="Conflict"/>.</summary>
    public bool TryRepair(Budget budget)
    {
        var blandStart = Pivots + PivotsBeforeBland + _asserted.Count;
        while (_suspects.TryTake(out var index))
        {
            var unknown = Tableau[index];
            if (ViolatedBound(unknown) is not { } violated)
            {
                continue;
            }

            _suspects.Add(index);
            Charge(budget);
            var row = Tableau.RowOf(unknown);
            if (ChooseEntering(row, unknown, raise: !violated.IsUpper, byBland: Pivots >= blandStart) is not { } entering)
            {
                Explain(row, violated);
                return false;
            }

            PivotTo(violated, entering, row);
        }

        CommitValues();
        Charge(budget);
        return true;
    }

    private void Charge(Budget budget)
    {
        var work = Tableau.Ticks / TicksPerUnit;
        Tableau.Ticks %= TicksPerUnit;
        budget.Spend(work);
    }

    private Bound? ViolatedBound(Unknown unknown)
    {
        if (!unknown.IsBasic || !unknown.IsBounded)
        {
            return null;
        }

        ref readonly var value = ref ValueOf(unknown);
        return unknown.Lower?.Admits(value) == false ? unknown.Lower : unknown.Upper?.Admits(value) == false ? unknown.Upper : null;
    }

    /// <summary>A non-basic unknown of the row that has room to move the basic one in the given direction.</summary>
    private Unknown? ChooseEntering(Row row, Unknown basic, bool raise, bool byBland)
    {
        var risesIfPositive = raise != row.IsPositive(row.Find(basic.Index));
        var (best, leastCost, ties) = ((Unknown?)null, int.MaxValue, 0u);
        Tableau.Ticks += 4 * row.Count;
        for (var position = 0; position < row.Count; position++)
        {
            var candidate = Tableau[row.Unknowns[position]];
            var limit = candidate.BoundOn(upper: row.IsPositive(position) == risesIfPositive);
            if (candidate == basic || limit?.Value.CompareTo(candidate.Value) == 0)
            {
                continue;
            }

            if (byBland)
            {
                return candidate;
            }

            var cost = Tableau.ColumnSize(candidate.Index) + (candidate.IsBounded ? 1 : 0);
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
        RememberValue(leaving);
        leaving.Value = bound.Value;
        Tableau.Pivot(leaving, entering, row);
    }

    /// <summary>
    /// The bounds that hold the row back. As far as the violation leaves a margin, each gives way to the older and weaker
    /// bound that it replaced, or drops out of the learnt clause if that one is a fact.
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
                var rest = margin.PlusMultiple((bound.IsUpper ? 1 : -1) * row.Coefficient(position).Abs(), bound.Value - weaker.Value);
                if (rest.Sign <= 0)
                {
                    break;
                }

                (bound, margin) = (weaker, rest);
            }

            _conflict.Add(bound.Literal);
        }
    }
}
