using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// All that a <see cref="GroundSolver"/> has derived from its assertions: clauses, tableau and translation. The clauses of a
/// pushed level are guarded by a literal that each search assumes and a pop denies. Nothing is ever taken out; the owner
/// starts afresh when most of it has become garbage, which costs a constant factor.
/// </summary>
internal sealed class SearchState
{
    /// <summary>So little garbage is cheaper to keep than what was learnt is to lose.</summary>
    private const int ToleratedGarbage = 1000;

    private readonly Statistics _statistics;
    private readonly Relevance _relevance;

    // The levels that have translated assertions, lowest first.
    private readonly List<Scope> _scopes = [new(level: 0, Literal.True)];

    // The size that the first check's assumptions added and the work of that check, which a fresh state would need again.
    private (long Size, long Work)? _firstCheck;
    private long _work;
    private (long Conflicts, long Decisions, long Propagations, long Pivots) _reported;

    public SearchState(FormulaFactory factory, Statistics statistics, IAutomatonOracle? oracle)
    {
        _statistics = statistics;
        Theory = new(Sat, factory, statistics, oracle);
        var circuit = new Circuit(Sat);
        _relevance = new(Sat, Theory, circuit);
        Encoder = new(factory, Sat, Theory, circuit, _relevance);
    }

    public SatSolver Sat { get; } = new();

    public ArithmeticTheory Theory { get; }

    public Encoder Encoder { get; }

    public bool IsMostlyGarbage => _firstCheck is var (size, work)
        && Encoder.Size > (2 * (_scopes[^1].Size + size)) + ToleratedGarbage
        && _work + Encoder.Size > 2 * work;

    public void PopTo(int level)
    {
        for (; _scopes[^1].Level > level; _scopes.RemoveAt(_scopes.Count - 1))
        {
            Sat.Backtrack(0);
            Sat.AddClause(!_scopes[^1].Guard);
        }
    }

    /// <summary>Forgets the last assumptions, and translates the assertions that are new.</summary>
    public void Load(List<Formula> assertions, List<int> levels, Budget budget)
    {
        Sat.Backtrack(0);
        Encoder.Budget = budget;
        _relevance.ShrinkTo(_scopes[^1].Extent);
        for (var level = _scopes[^1].Level; level <= levels.Count; level++)
        {
            var (top, end) = (_scopes[^1], level < levels.Count ? levels[level] : assertions.Count);
            if (top.End < end)
            {
                if (top.Level < level)
                {
                    _scopes.Add(new(level, Sat.NewVariable()) { End = top.End, Size = top.Size, Extent = top.Extent });
                }

                Translate(_scopes[^1], assertions[top.End..end], budget);
            }
        }
    }

    /// <summary>The literals of the assumptions, which are relevant until the next <see cref="Load"/>.</summary>
    public Literal[] Assume(IReadOnlyList<Formula> assumptions)
    {
        var literals = new Literal[assumptions.Count];
        for (var index = 0; index < literals.Length; index++)
        {
            literals[index] = Encoder.Encode(assumptions[index]);
        }

        _relevance.Mark(literals, Encoder.Budget);
        return literals;
    }

    /// <summary>The term over variables of the theory, which are relevant until the next <see cref="Load"/>.</summary>
    public LinearTerm Observe(LinearTerm term)
    {
        var pure = Encoder.Encode(term);
        foreach (var primary in pure.Primaries)
        {
            _relevance.Mark(Theory.Simplex.UnknownFor(primary), Encoder.Budget);
        }

        return pure;
    }

    /// <summary>One more assumption, on an observed term.</summary>
    public Literal AssumeBelowZero(LinearTerm term, bool isStrict)
    {
        Sat.Backtrack(0);
        var literal = Theory.BelowZero(term, isStrict);
        _relevance.Mark([literal], Encoder.Budget);
        return literal;
    }

    public bool Solve(ReadOnlySpan<Literal> assumptions, Budget budget)
    {
        var (size, spent) = (Encoder.Size, budget.Spent);
        try
        {
            Theory.BeginSearch();
            return Sat.Solve([.. _scopes.Skip(1).Select(static scope => scope.Guard), .. assumptions], budget);
        }
        finally
        {
            _work += budget.Spent - spent;
            _firstCheck ??= (size - _scopes[^1].Size, _work);
            Report("conflicts", Sat.Conflicts, ref _reported.Conflicts);
            Report("decisions", Sat.Decisions, ref _reported.Decisions);
            Report("propagations", Sat.Propagations, ref _reported.Propagations);
            Report("pivots", Theory.Simplex.Pivots, ref _reported.Pivots);
        }
    }

    private void Report(string name, long count, ref long reported)
    {
        if (count > reported)
        {
            _statistics.Add(name, count - reported);
            reported = count;
        }
    }

    private void Translate(Scope scope, List<Formula> assertions, Budget budget)
    {
        // An interrupted batch goes on where it stopped, and newer assertions follow it.
        foreach (var assertion in assertions[scope.Queued..])
        {
            foreach (var conjunct in assertion.Conjuncts())
            {
                budget.Record(4);
                scope.Pending.Enqueue(conjunct, (conjunct.Unsigned is Proposition or Atom ? 0 : 1, scope.Arrivals++));
                if (scope.Level == 0)
                {
                    Encoder.Propose(conjunct);
                }
            }
        }

        scope.Queued = assertions.Count;
        var before = Encoder.Size - scope.Size;
        try
        {
            for (; scope.Pending.TryPeek(out var conjunct, out _); scope.Pending.Dequeue())
            {
                Encoder.Assert(conjunct, scope.Guard);
            }

            (scope.End, scope.Queued) = (scope.End + assertions.Count, 0);
        }
        finally
        {
            (scope.Size, scope.Extent) = (Encoder.Size - before, _relevance.Current);
        }
    }

    private sealed class Scope(int level, Literal guard)
    {
        public int Level { get; } = level;

        public Literal Guard { get; } = guard;

        /// <summary>How many assertions are translated, up to and including this level.</summary>
        public int End { get; set; }

        /// <summary>How many more have been split into <see cref="Pending"/>.</summary>
        public int Queued { get; set; }

        public int Arrivals { get; set; }

        /// <summary>Conjuncts to translate. Literals come first, as they simplify the rest.</summary>
        public PriorityQueue<Formula, (int Rank, int Arrival)> Pending { get; } = new();

        /// <summary>The size that this level and those below have added.</summary>
        public long Size { get; set; }

        public Relevance.Extent Extent { get; set; }
    }
}
