using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Linear arithmetic for the <see cref="SatSolver"/>. This part hands the trail to the simplex, and builds the model.
/// </summary>
internal sealed partial class ArithmeticTheory : ITheory
{
    private readonly Core _core;
    private readonly SatSolver _sat;
    private readonly BoundPropagator _propagator;
    private IntegerSolver? _integers;

    // For each bound of the simplex, the place on the trail with which it goes.
    private Buffer<int> _trailIndices;
    private int _trailRead;

    public ArithmeticTheory(Core core)
    {
        (_core, _sat, _forgetVariable) = (core, core.Sat, ForgetVariable);
        (_propagator, Purifier) = (new(_sat, Simplex), new(core, this));
    }

    public Purifier Purifier { get; }

    public Simplex Simplex { get; } = new();

    public void Backtrack() => RewindTo(_sat.Trail.Length);

    public void Propagate(Budget budget)
    {
        if (_bounds.Length == 0)
        {
            return;
        }

        if (_staleFrom < int.MaxValue)
        {
            RewindTo(_staleFrom);
            _staleFrom = int.MaxValue;
        }

        if (CurrentGraph(budget) is { } graph)
        {
            graph.Propagate(_sat, budget);
        }
        else if (TryTakeBatch(budget) && TryUpdateSimplex(budget))
        {
            _propagator.Propagate();
        }
    }

    public bool? CurrentValue(int variable)
    {
        var literal = Literal.Of(variable);
        return _differences is not null
            ? _differences.Satisfies(literal)
            : BoundOf(literal) is { } bound ? bound.Admits(Simplex.ValueOf(bound.Unknown)) : null;
    }

    public bool TryExtend(Model model, Budget budget)
    {
        RetireGraph();
        if (!TryUpdateSimplex(budget))
        {
            return false;
        }

        List<Unknown>? fractional = null;
        budget.Spend(_integerVariables.Count / 8);
        foreach (var unknown in _integerVariables.Items)
        {
            if (!unknown.Value.IsInteger)
            {
                (fractional ??= []).Add(unknown);
            }
        }

        var correction = fractional is null ? new() : (_integers ??= new(_sat, this, _core.Context)).Step(fractional, budget);
        if (correction is null)
        {
            return false;
        }

        if (fractional is null && _core.PrefersDistinctValues)
        {
            Simplex.Scatter(_variables.Items, budget);
        }

        budget.Spend(2 * _variables.Count);
        var solution = Simplex.Solution();
        solution.CopyFrom(correction, correction.Values.Keys);
        foreach (var (variable, value) in solution.Values)
        {
            // An Int still has a fraction only if nothing depends on it.
            model[variable] = variable.Sort.IsInt ? value.Floor() : value;
        }

        return true;
    }

    public void BeginSearch()
    {
        _integers = null;
        _endOfFilter = _core.Context.Style.AlwaysFilters ? long.MaxValue : _sat.Conflicts + ConflictsWithFilter;
        ScheduleGraph();
    }

    private void RewindTo(int trailSize)
    {
        while (_trailIndices.Count > 0 && _trailIndices[_trailIndices.Count - 1] >= trailSize)
        {
            _trailIndices.Count--;
        }

        Simplex.Retract(_trailIndices.Count);
        _trailRead = Math.Min(_trailRead, trailSize);
        _propagator.Backtrack();
        _differences?.Backtrack(trailSize);
    }

    /// <summary>Gives the simplex the bounds that it has not seen, and refutes the trail unless they can hold.</summary>
    private bool TryUpdateSimplex(Budget budget)
    {
        for (var trail = _sat.Trail; _trailRead < trail.Length; _trailRead++)
        {
            if (BoundOf(trail[_trailRead]) is { } bound && Counts(trail[_trailRead]) && !TryAssert(bound, _trailRead))
            {
                return false;
            }
        }

        var holds = Simplex.TryRepair(budget);
        if (!holds)
        {
            _sat.Refute(Simplex.Conflict);
        }

        return holds;
    }

    private bool TryAssert(Bound bound, int trailIndex)
    {
        bound.IsPermanent = _sat.Level == 0 && !Simplex.AnyVariable(bound.Unknown, static variable => variable.IsAuxiliary);
        if (!Simplex.TryAssert(bound))
        {
            _sat.Refute(Simplex.Conflict);
            return false;
        }

        if (Simplex.Asserted.Length > _trailIndices.Count)
        {
            _trailIndices.Add(trailIndex);
        }

        return true;
    }
}
