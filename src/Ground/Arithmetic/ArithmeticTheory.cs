using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Linear arithmetic for the <see cref="SatSolver"/>. Every atom is an upper bound on an unknown of the simplex, and its
/// negation a lower bound. Binary clauses chain the atoms of one unknown. A literal that no formula needs to be true is
/// kept from the simplex (pure-literal filtering: Sebastiani, JSAT 2007).
/// </summary>
internal sealed class ArithmeticTheory : ITheory
{
    private readonly Core _core;
    private readonly SatSolver _sat;
    private readonly Action _forgetVariable;
    private IntegerSolver? _integers;

    // By literal.
    private Bound?[] _bounds = [];
    // By variable: whether integer reasoning has asked for an atom, so that it counts even if no formula needs it.
    private bool[] _isExposed = [];

    private readonly BoundPropagator _propagator;

    /// <summary>An easy search is over before a difference graph would pay for its making.</summary>
    private const int ConflictsBeforeGraph = Thresholds.AreLow ? 3 : 50;

    /// <summary>So many literals at once are a batch, which the simplex may try for so much work a variable.</summary>
    private const int SmallestBatch = Thresholds.AreLow ? 8 : 128, WorkPerBatchVariable = Thresholds.AreLow ? 1 : 32;
    private bool _hasTakenBatch;

    // Stands in for the simplex until the final check, from so many conflicts on.
    private DifferenceGraph? _differences;
    private long _differencesDue;
    private long _graphPause;
    private Literal _newestAtom;

    // For each bound of the simplex, the place on the trail with which it goes.
    private Buffer<int> _trailIndices;
    private int _trailRead;

    // The relevant structurals, and the Ints among them.
    private Buffer<Unknown> _variables;
    private Buffer<Unknown> _integerVariables;

    // The place from which the trail must be read again, since a literal there has begun or ceased to count.
    private int _staleFrom = int.MaxValue;

    public ArithmeticTheory(Core core)
    {
        (_core, _sat, _forgetVariable) = (core, core.Sat, ForgetVariable);
        (_propagator, Purifier) = (new(_sat, Simplex), new(core, this));
    }

    public Purifier Purifier { get; }

    public Simplex Simplex { get; } = new();

    public Literal? Translate(Formula atom) => atom is Atom arithmetic ? Purifier.Translate(arithmetic) : null;

    public LinearTerm? Translate(Primary term) => Purifier.Translate(LinearTerm.Of(term));

    public Bound? BoundOf(Literal literal) => literal.Code < _bounds.Length ? _bounds[literal.Code] : null;

    /// <summary>
    /// The literal for term &lt; 0 if strict, otherwise for term ≤ 0. The term is over variables, not constant.
    /// </summary>
    public Literal BelowZero(LinearTerm term, bool isStrict)
    {
        var isUpper = term.Monomials[0].Coefficient.Sign > 0;
        var scaled = term / (isUpper ? term.Content : -term.Content);
        var limit = new DeltaRational(-scaled.Constant, isStrict == isUpper ? -1 : 0);
        return AtMost(Simplex.UnknownFor(scaled.WithoutConstant), limit).Signed(isUpper);
    }

    /// <summary>The literal for unknown ≤ limit, where the limit is a number or δ below one.</summary>
    public Literal AtMost(Unknown unknown, DeltaRational limit)
    {
        limit = unknown.IsInteger ? new(limit.Floor()) : limit;
        var atoms = unknown.Atoms;
        var place = unknown.FirstAtomFrom(limit);
        if (place < atoms.Count && atoms[place].Value.CompareTo(limit) == 0)
        {
            return atoms[place].Literal;
        }

        var literal = _newestAtom = _sat.NewVariable();
        Growth.Reserve(ref _bounds, literal.Code + 2);
        Growth.Reserve(ref _isExposed, literal.Variable + 1);
        atoms.Insert(place, _bounds[literal.Code] = new(unknown, isUpper: true, limit, literal));
        _bounds[literal.Code + 1] = new(unknown, isUpper: false, limit + (unknown.IsInteger ? new(1) : new(0, 1)), !literal);
        if (place > 0)
        {
            _sat.AddImplication(atoms[place - 1].Literal, literal);
        }

        if (place + 1 < atoms.Count)
        {
            _sat.AddImplication(literal, atoms[place + 1].Literal);
        }

        return literal;
    }

    public void Attend(Literal literal)
    {
        if (BoundOf(literal) is { } bound)
        {
            Attend(bound.Unknown);
            if (_sat.IsTrue(literal) && !_sat.IsFact(literal))
            {
                _staleFrom = Math.Min(_staleFrom, _sat.StartOfLevelOf(literal));
            }
        }
    }

    public void Attend(Variable variable) => Attend(Simplex.UnknownFor(variable));

    /// <summary>The tightest bounds on an unknown that the formulas need, leaving out branches and cuts.</summary>
    public Constraint NeededBounds(Unknown unknown)
    {
        var (lower, upper) = ((Bound?)null, (Bound?)null);
        foreach (var atom in unknown.Atoms)
        {
            lower = IsNeeded(!atom.Literal) ? BoundOf(!atom.Literal) : lower;
            upper ??= IsNeeded(atom.Literal) ? atom : null;
        }

        return new(unknown, lower, upper);

        bool IsNeeded(Literal literal) => _sat.IsTrue(literal) && _sat.IsRelevant(literal);
    }

    /// <summary>Lets the simplex see an atom from now on, relevant or not, and at once if it has a value.</summary>
    public void Expose(Literal literal)
    {
        _isExposed[literal.Variable] = true;
        if (!_sat.IsOpen(literal) && !_sat.HasConflict)
        {
            TryAssert(BoundOf(literal.Signed(_sat.IsTrue(literal)))!, _sat.Trail.Length - 1);
        }
    }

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

        if (_differences is { IsExhausted: false })
        {
            _differences.Propagate(_sat, budget);
        }
        else if (TryTakeBatch(budget) && TryUpdateSimplex(budget))
        {
            _propagator.Propagate();
        }
    }

    public bool? CurrentValue(int variable)
    {
        var literal = Literal.Of(variable);
        return _differences is not null ? _differences.Satisfies(literal)
            : BoundOf(literal) is { } bound ? Holds(bound)
            : EndsOf(literal) is var (one, other) ? Holds(one) && Holds(other)
            : null;

        bool Holds(Bound bound) => bound.Admits(Simplex.ValueOf(bound.Unknown));
    }

    public bool TryExtend(Model model, Budget budget)
    {
        if (_differences is { IsExhausted: false })
        {
            StartFrom(_differences);
        }

        (_differences, _differencesDue) = (null, long.MaxValue);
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
        (_integers, _differences, _hasTakenBatch) = (null, null, false);
        (_graphPause, _differencesDue) = (ConflictsBeforeGraph, _sat.Conflicts + ConflictsBeforeGraph);
    }

    /// <summary>If a literal is the gate of two bounds on one unknown, as that of an equation is, those two.</summary>
    private (Bound, Bound)? EndsOf(Literal literal) => _core.Circuit.GateOf(literal).Inputs is [var first, var second]
        && BoundOf(first) is { } one && BoundOf(second) is { } other && one.Unknown == other.Unknown ? (one, other) : null;

    private void Attend(Unknown unknown)
    {
        if (unknown.Definition is { } sum)
        {
            foreach (var index in sum.Unknowns[..^1])
            {
                Attend(Simplex.Tableau[index]);
            }
        }
        else if (!unknown.IsRelevant)
        {
            SetRelevant(unknown, true);
            _variables.Add(unknown);
            if (unknown.IsInteger)
            {
                _integerVariables.Add(unknown);
            }

            _core.Relevance.OnShrink(_forgetVariable);
            _core.Relevance.Schedule(unknown.DefiningLiterals);
            _core.Relevance.Schedule(unknown.Term);
        }
    }

    private void ForgetVariable()
    {
        var structural = _variables.Pop();
        SetRelevant(structural, false);
        _integerVariables.Count -= structural.IsInteger ? 1 : 0;
    }

    private void SetRelevant(Unknown structural, bool isRelevant) =>
        (structural.IsRelevant, _staleFrom) = (isRelevant, structural.IsAuxiliary ? 0 : _staleFrom);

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

    /// <summary>Facts count even if no formula needs them, except those about an auxiliary variable that is out of use.</summary>
    private bool Counts(Literal atom) =>
        _sat.IsRelevant(atom) || ((_isExposed[atom.Variable] || _sat.IsFact(atom)) && IsInUse(BoundOf(atom)!.Unknown));

    private bool IsInUse(Unknown unknown) =>
        !Simplex.AnyVariable(unknown, static variable => variable is { IsAuxiliary: true, IsRelevant: false });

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

/// <summary>An unknown with a choice of its bounds.</summary>
internal readonly record struct Constraint(Unknown Unknown, Bound? Lower, Bound? Upper)
{
    public bool IsEquation => Lower is not null && Upper is not null && Lower.Value.CompareTo(Upper.Value) == 0;

    public IEnumerable<Bound> Bounds => new[] { Lower, Upper }.OfType<Bound>();
}
