using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// Linear arithmetic for the <see cref="SatSolver"/>. Every atom is an upper bound on an unknown of the simplex, and its
/// negation a lower bound. Binary clauses chain the atoms of one unknown. A literal that no formula needs to be true is
/// kept from the simplex (pure-literal filtering: Sebastiani, JSAT 2007).
/// </summary>
internal sealed class ArithmeticTheory : ITheory
{
    private readonly SatSolver _sat;
    private readonly FormulaFactory _factory;
    private readonly Statistics _statistics;
    private readonly IAutomatonOracle? _oracle;
    private IntegerSolver? _integers;

    // By literal.
    private Bound?[] _bounds = [];
    private readonly BoundPropagator _propagator;

    /// <summary>An easy search is over before a difference graph would pay for its making.</summary>
    private const int ConflictsBeforeGraph = 50;

    // Stands in for the simplex until the final check, from so many conflicts on.
    private DifferenceGraph? _differences;
    private long _differencesDue;

    // For each bound of the simplex, the place on the trail with which it goes.
    private Buffer<int> _trailIndices;
    private Buffer<Unknown> _integerVariables;
    private int _trailRead;
    private bool _factsAreStale;

    // Values that the last final check found in place of those of the simplex, for some of the variables.
    private Model? _correction;

    public ArithmeticTheory(SatSolver sat, FormulaFactory factory, Statistics statistics, IAutomatonOracle? oracle)
    {
        (_sat, _factory, _statistics, _oracle) = (sat, factory, statistics, oracle);
        _propagator = new(sat, Simplex);
        sat.Theory = this;
    }

    public Simplex Simplex { get; } = new();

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

        var literal = _sat.NewVariable();
        Arrays.Reserve(ref _bounds, literal.Code + 2);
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

    /// <summary>
    /// Says whether the search depends on a structural. Calls nest: the last to become relevant is the first to stop.
    /// </summary>
    public void SetRelevant(Unknown structural, bool isRelevant)
    {
        structural.IsRelevant = isRelevant;
        _factsAreStale |= structural.IsAuxiliary;
        if (structural.IsInteger && isRelevant)
        {
            _integerVariables.Add(structural);
        }
        else if (structural.IsInteger)
        {
            _integerVariables.Count--;
        }
    }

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
        _bounds[literal.Code]!.IsDerived = _bounds[literal.Code ^ 1]!.IsDerived = true;
        if (!_sat.IsOpen(literal) && !_sat.HasConflict)
        {
            TryAssert(BoundOf(literal.Signed(_sat.IsTrue(literal)))!, _sat.Trail.Length - 1);
        }
    }

    /// <summary>After a satisfiable search, values for the variables. Those that are not relevant may have any.</summary>
    public Model Solution()
    {
        var solution = Simplex.Solution();
        solution.CopyFrom(_correction ?? solution, _correction?.Values.Keys ?? []);
        return solution;
    }

    public void Backtrack() => RewindTo(_sat.Trail.Length);

    public void Propagate(Budget budget)
    {
        if (_sat.Conflicts >= _differencesDue)
        {
            _differences = DifferenceGraph.Of(Simplex.Tableau, _sat, literal => BoundOf(literal)!, budget);
            _differencesDue = long.MaxValue;
        }

        if (_differences is { IsExhausted: false })
        {
            _differences.Propagate(_sat, budget);
        }
        else if (TryUpdateSimplex(budget))
        {
            _propagator.Propagate();
        }
    }

    public bool? CurrentValue(int variable) => _differences is not null ? _differences.Satisfies(Literal.Of(variable))
        : BoundOf(Literal.Of(variable)) is { } bound ? bound.Admits(Simplex.ValueOf(bound.Unknown))
        : null;

    public bool FinalCheck(Budget budget)
    {
        (_correction, _differences, _differencesDue) = (null, null, long.MaxValue);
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

        if (fractional is null)
        {
            return true;
        }

        _integers ??= new(_sat, this, _factory, _statistics, _oracle);
        _correction = _integers.Step(fractional, budget);
        return _correction is not null;
    }

    /// <summary>Tells the theory that a search begins, under assumptions of its own.</summary>
    public void BeginSearch()
    {
        (_integers, _differences, _differencesDue) = (null, null, _sat.Conflicts + ConflictsBeforeGraph);
        if (_factsAreStale)
        {
            _factsAreStale = false;
            RewindTo(0);
        }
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
            if (BoundOf(trail[_trailRead]) is { } bound && Counts(bound) && !TryAssert(bound, _trailRead))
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
    private bool Counts(Bound bound)
    {
        if (_sat.IsRelevant(bound.Literal))
        {
            return true;
        }

        return (bound.IsDerived || _sat.IsFact(bound.Literal))
            && !Simplex.AnyVariable(bound.Unknown, static variable => variable is { IsAuxiliary: true, IsRelevant: false });
    }

    private bool TryAssert(Bound bound, int trailIndex)
    {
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
