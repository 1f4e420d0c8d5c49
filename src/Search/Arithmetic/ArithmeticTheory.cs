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
    private Buffer<int> _levels;
    private Buffer<Unknown> _integerVariables;
    private int _trailRead;

    public ArithmeticTheory(SatSolver sat, FormulaFactory factory, Statistics statistics, IAutomatonOracle? oracle)
    {
        (_sat, _factory, _statistics, _oracle) = (sat, factory, statistics, oracle);
        sat.Theory = this;
    }

    public Simplex Simplex { get; } = new();

    /// <summary>Values that the last final check found in place of those of the simplex, for some of the variables.</summary>
    public Model? Correction { get; set; }

    public Bound? BoundOf(Literal literal) => literal.Code < _bounds.Length ? _bounds[literal.Code] : null;

    /// <summary>The literal for term &lt; 0 if strict, otherwise for term ≤ 0. The term is over variables, not constant.</summary>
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
        var place = FirstAtomFrom(atoms, limit);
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

    /// <summary>Says whether the search depends on a structural. Calls nest: the last to become relevant is the first to stop.</summary>
    public void SetRelevant(Unknown structural, bool isRelevant)
    {
        structural.IsRelevant = isRelevant;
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
        if (!_sat.IsOpen(literal) && !_sat.HasConflict && !Simplex.TryAssert(BoundOf(literal.Signed(_sat.IsTrue(literal)))!))
        {
            _sat.Refute(Simplex.Conflict);
        }
    }

    /// <summary>After a satisfiable search, values for the variables. Those that are not relevant may have any.</summary>
    public Model Solution()
    {
        var solution = Simplex.Solution();
        solution.CopyFrom(Correction ?? solution, Correction?.Values.Keys ?? []);
        return solution;
    }

    public void OpenLevel() => _levels.Add(Simplex.Asserted.Length);

    public void Backtrack(int level)
    {
        Simplex.Retract(_levels[level]);
        (_levels.Count, _trailRead) = (level, Math.Min(_trailRead, _sat.Trail.Length));
    }

    public void Propagate(Budget budget)
    {
        var trail = _sat.Trail;
        while (_trailRead < trail.Length)
        {
            // Facts always count, because they are read only once and may become relevant later.
            if (BoundOf(trail[_trailRead++]) is { } bound
                && (_sat.IsRelevant(bound.Literal) || bound.IsDerived || _sat.Level == 0)
                && !Simplex.TryAssert(bound))
            {
                _sat.Refute(Simplex.Conflict);
                return;
            }
        }

        if (!Simplex.TryRepair(budget))
        {
            _sat.Refute(Simplex.Conflict);
        }
    }

    public bool? CurrentValue(int variable) => BoundOf(Literal.Of(variable)) is { } bound
        ? bound.Admits(Simplex.ValueOf(bound.Unknown))
        : null;

    public bool FinalCheck(Budget budget)
    {
        Correction = null;
        List<Unknown>? fractional = null;
        budget.Spend(_integerVariables.Count / 8);
        foreach (var unknown in _integerVariables.Items)
        {
            if (!unknown.Value.IsInteger)
            {
                (fractional ??= []).Add(unknown);
            }
        }

        return fractional is null || (_integers ??= new(_sat, this, _factory, _statistics, _oracle)).Step(fractional, budget);
    }

    /// <summary>Tells the theory that a search begins, under assumptions of its own.</summary>
    public void BeginSearch() => _integers = null;

    /// <summary>The place of the first atom whose bound is not below the limit.</summary>
    private static int FirstAtomFrom(List<Bound> atoms, in DeltaRational limit)
    {
        var (low, high) = (0, atoms.Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = atoms[middle].Value.CompareTo(limit) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

/// <summary>An unknown with a choice of its bounds.</summary>
internal readonly record struct Constraint(Unknown Unknown, Bound? Lower, Bound? Upper)
{
    public bool IsEquation => Lower is not null && Upper is not null && Lower.Value.CompareTo(Upper.Value) == 0;

    public IEnumerable<Bound> Bounds => new[] { Lower, Upper }.OfType<Bound>();
}
