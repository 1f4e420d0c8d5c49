using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Domains;

/// <summary>A positive multiple of a view.</summary>
internal readonly record struct Summand(long Weight, View View);

/// <summary>
/// Lazy clause generation (Ohrimenko, Stuckey and Codish, Constraints 2009) for two kinds of constraint, each of which holds if
/// its guard does (Feydy, Somogyi and Stuckey, CP 2011). An inequality narrows bounds, and explains itself only on request.
/// A disequality of two variables strikes out one value of the second when the first is fixed.
/// </summary>
internal sealed class Propagators(SatSolver sat, Bounds bounds) : IExplainer
{
    private const int TicksPerUnit = 6;

    private Buffer<Inequality> _inequalities;
    private Buffer<Summand> _summands;
    private Buffer<int> _queue;

    // By view, by literal, and by variable of the SAT solver.
    private Buffer<(Literal Guard, int Inequality)>[] _readers = [];
    private Triggers[] _triggers = [];
    private Cause[] _causes = [];

    private Buffer<Literal> _premises;
    private int _trailRead;
    private long _ticks;

    /// <summary>Adds that the guard implies Σ summands ≤ limit. No sum within the bounds may overflow.</summary>
    public void AddInequality(Literal guard, ReadOnlySpan<Summand> summands, long limit)
    {
        var index = _inequalities.Count;
        _inequalities.Add(new(guard, _summands.Count, summands.Length, limit) { IsQueued = true });
        _queue.Add(index);
        TriggersOf(guard).Inequalities.Add(index);
        Growth.Reserve(ref _readers, 2 * bounds.VariableCount);
        foreach (var summand in summands)
        {
            _summands.Add(summand);
            _readers[summand.View.Code].Add((guard, index));
        }
    }

    /// <summary>Adds that the guard implies first + second ≠ total.</summary>
    public void AddDisequality(Literal guard, Values first, Values second, long total)
    {
        TriggersOf(guard).Disequality = (first, second, total);
        Exclude(first, second);
        Exclude(second, first);

        void Exclude(Values owner, Values other)
        {
            foreach (var value in owner.Exclusions.Count == 0 ? owner.Range : [])
            {
                TriggersOf(owner[value]).Fixes.Add((owner, value));
            }

            owner.Exclusions.Add(new(guard, other, total));
        }
    }

    public void Backtrack()
    {
        _trailRead = Math.Min(_trailRead, sat.Trail.Length);
        bounds.Backtrack(sat.Trail.Length);
        while (_queue.Count > 0)
        {
            _inequalities[_queue.Pop()].IsQueued = false;
        }
    }

    public void Propagate(Budget budget)
    {
        Growth.Reserve(ref _triggers, 2 * sat.VariableCount);
        Growth.Reserve(ref _readers, 2 * bounds.VariableCount);

        var (start, end) = (_trailRead, sat.Trail.Length);
        for (; _trailRead < end; _trailRead++)
        {
            Read(sat.Trail[_trailRead]);
        }

        for (var index = start; index < end && !sat.HasConflict; index++)
        {
            StrikeOut(sat.Trail[index]);
        }

        for (var next = 0; next < _queue.Count && !sat.HasConflict; next++)
        {
            Narrow(_queue[next]);
        }

        _queue.Count = sat.HasConflict ? _queue.Count : 0;
        budget.Record(_ticks / TicksPerUnit);
        _ticks %= TicksPerUnit;
    }

    public void Explain(Literal literal, ref Buffer<Literal> premises) => Explain(_causes[literal.Variable], ref premises);

    private ref Triggers TriggersOf(Literal literal)
    {
        Growth.Reserve(ref _triggers, 2 * sat.VariableCount);
        return ref _triggers[literal.Code];
    }

    private void Read(Literal literal)
    {
        var readers = _readers[bounds.Read(literal, _trailRead).Code].Items;
        _ticks += 4 + readers.Length;
        foreach (var (guard, inequality) in readers)
        {
            if (!sat.IsFalse(guard))
            {
                Enqueue(inequality);
            }
        }

        foreach (var inequality in _triggers[literal.Code].Inequalities.Items)
        {
            Enqueue(inequality);
        }
    }

    private void Enqueue(int index)
    {
        ref var inequality = ref _inequalities[index];
        if (!inequality.IsQueued)
        {
            inequality.IsQueued = true;
            _queue.Add(index);
        }
    }

    private void StrikeOut(Literal literal)
    {
        ref var triggers = ref _triggers[literal.Code];
        foreach (var (owner, value) in triggers.Fixes.Items)
        {
            _ticks += 2 * owner.Exclusions.Count;
            foreach (var (guard, other, total) in owner.Exclusions.Items)
            {
                Forbid(guard, literal, other[total - value]);
            }
        }

        if (triggers.Disequality is ({ } first, { } second, var sum))
        {
            (first, second) = bounds.Width(first.View) == 0 ? (first, second) : (second, first);
            var value = bounds.Least[first.View.Code];
            if (sat.IsTrue(first[value]))
            {
                Forbid(literal, first[value], second[sum - value]);
            }
        }
    }

    /// <summary>Propagates that a guard, a value that is taken and another value do not hold together.</summary>
    private void Forbid(Literal guard, Literal taken, Literal other)
    {
        if (sat.HasConflict || sat.IsFalse(other))
        {
            return;
        }

        if (sat.IsTrue(guard))
        {
            sat.Imply(!other, [guard, taken]);
        }
        else if (sat.IsTrue(other))
        {
            sat.Imply(!guard, [taken, other]);
        }
    }

    private void Narrow(int index)
    {
        ref var inequality = ref _inequalities[index];
        inequality.IsQueued = false;
        var summands = _summands.Items.Slice(inequality.Start, inequality.Count);
        var least = bounds.Least;
        var slack = inequality.Limit;
        foreach (var (weight, view) in summands)
        {
            slack -= weight * least[view.Code];
        }

        _ticks += 4 + summands.Length;
        if (slack < 0)
        {
            Imply(!inequality.Guard, new(index, -1, bounds.Moment, -slack - 1));
            return;
        }

        if (!sat.IsTrue(inequality.Guard))
        {
            return;
        }

        for (var place = 0; place < summands.Length && !sat.HasConflict; place++)
        {
            var (weight, view) = summands[place];
            if (weight * (-least[view.Code ^ 1] - least[view.Code]) > slack)
            {
                var (room, rest) = weight == 1 ? (slack, 0) : Math.DivRem(slack, weight);
                Imply(bounds.AtLeast(-view, -(least[view.Code] + room)), new(index, place, bounds.Moment, weight - rest - 1));
            }
        }
    }

    private void Imply(Literal literal, Cause cause)
    {
        _ticks += 8;
        if (sat.IsOpen(literal))
        {
            Growth.Reserve(ref _causes, literal.Variable + 1);
            _causes[literal.Variable] = cause;
            sat.Imply(literal, this);
        }
        else if (sat.IsFalse(literal))
        {
            _premises.Count = 0;
            Explain(cause, ref _premises);
            sat.Imply(literal, _premises.Items);
        }
    }

    private void Explain(Cause cause, ref Buffer<Literal> premises)
    {
        var (inequality, margin) = (_inequalities[cause.Inequality], cause.Margin);
        _ticks += 4 * inequality.Count;
        if (cause.Place >= 0)
        {
            premises.Add(inequality.Guard);
        }

        for (var place = 0; place < inequality.Count; place++)
        {
            if (place != cause.Place)
            {
                var (weight, view) = _summands[inequality.Start + place];
                bounds.Explain(view, weight, cause.Moment, ref margin, ref premises);
            }
        }
    }

    private record struct Inequality(Literal Guard, int Start, int Count, long Limit)
    {
        public bool IsQueued { get; set; }
    }

    /// <summary>An inequality bounded the summand at a place, or at −1 denied its guard, with so much to spare.</summary>
    private readonly record struct Cause(int Inequality, int Place, int Moment, long Margin);

    /// <summary>What a literal is the guard of, and which values it says are taken.</summary>
    private struct Triggers
    {
        public Buffer<int> Inequalities;
        public Buffer<(Values Owner, long Value)> Fixes;
        public (Values? First, Values? Second, long Total) Disequality;
    }
}
