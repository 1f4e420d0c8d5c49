using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// When a DifferenceGraph stands in for the simplex: from some conflicts on until the final check, and for a batch of bounds.
internal sealed partial class ArithmeticTheory
{
    /// <summary>An easy search is over before a difference graph would pay for its making.</summary>
    private const int ConflictsBeforeGraph = Thresholds.AreLow ? 3 : 50;

    /// <summary>So many literals at once are a batch, which the simplex may try for so much work a variable.</summary>
    private const int SmallestBatch = Thresholds.AreLow ? 8 : 128, WorkPerBatchVariable = Thresholds.AreLow ? 1 : 32;

    private DifferenceGraph? _differences;
    private bool _hasTakenBatch;

    // In conflicts: when the graph is to be made, and how long it waits after a new atom has outdated it.
    private long _differencesDue;
    private long _graphPause;

    private void ScheduleGraph() => (_differences, _hasTakenBatch, _graphPause, _differencesDue) =
        (null, false, ConflictsBeforeGraph, _sat.Conflicts + ConflictsBeforeGraph);

    /// <summary>The graph that is to follow the trail now, if any.</summary>
    private DifferenceGraph? CurrentGraph(Budget budget)
    {
        if (_differences?.Knows(_newestAtom) == false)
        {
            _graphPause *= 2;
            (_differences, _differencesDue) = (null, _sat.Conflicts + _graphPause);
        }

        if (_sat.Conflicts >= _differencesDue)
        {
            _differences = NewGraph(complete: true, budget);
            _differencesDue = long.MaxValue;
            if (_differences is { IsDense: true })
            {
                _sat.Backtrack(0);
            }
        }

        return _differences is { IsExhausted: false } ? _differences : null;
    }

    /// <summary>Leaves the rest of the search to the simplex, which starts from the solution of the graph.</summary>
    private void RetireGraph()
    {
        if (_differences is { IsExhausted: false })
        {
            StartFrom(_differences);
        }

        (_differences, _differencesDue) = (null, long.MaxValue);
    }

    private DifferenceGraph? NewGraph(bool complete, Budget budget) =>
        DifferenceGraph.Of(Simplex.Tableau, _sat, literal => BoundOf(literal)!, complete, budget);

    private void StartFrom(DifferenceGraph graph)
    {
        (_trailIndices.Count, _trailRead) = (0, 0);
        Simplex.Restart(structural => graph.ValueOf(structural) ?? structural.Value);
        _propagator.Backtrack();
    }

    /// <summary>
    /// A long path of differences fills the tableau with the square of its length. So if many bounds come at once and the
    /// simplex struggles with them, a graph refutes them or gives it a start. Says whether the trail still stands.
    /// </summary>
    private bool TryTakeBatch(Budget budget)
    {
        var isBatch = _sat.Trail.Length - _trailRead >= Math.Max(SmallestBatch, _sat.VariableCount / 8);
        return !isBatch || _hasTakenBatch || TryTake(budget);

        bool TryTake(Budget budget)
        {
            var allowance = WorkPerBatchVariable * (long)_sat.VariableCount;
            if (budget.TryWithin(allowance, () => TryUpdateSimplex(budget), out var holds))
            {
                return holds;
            }

            _hasTakenBatch = true;
            if (NewGraph(complete: false, budget) is { } graph)
            {
                graph.Propagate(_sat, budget);
                StartFrom(graph);
            }

            return !_sat.HasConflict;
        }
    }
}
