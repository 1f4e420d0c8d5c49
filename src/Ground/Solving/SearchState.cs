using System.Diagnostics;
using SmtRva.Ground.Arithmetic;
using SmtRva.Ground.Arrays;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Ground.Matching;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Solving;

/// <summary>
/// All that a <see cref="GroundSolver"/> has derived from its assertions: clauses, tableau and translation. The clauses of a
/// pushed level are guarded by a literal that each search assumes and a pop denies. Nothing is ever taken out; the owner
/// starts afresh when most of it has become garbage, which costs a constant factor.
/// </summary>
internal sealed class SearchState
{
    /// <summary>So little garbage is cheaper to keep than what was learnt is to lose.</summary>
    private const int ToleratedGarbage = Thresholds.AreLow ? 0 : 1000;

    private readonly Scoped<Formula>.Follower _assertions;
    private readonly CaseTables _tables;

    // The levels that have translated assertions, lowest first.
    private readonly List<Scope> _scopes = [new(Level.Permanent, Literal.True)];

    // The size that the first check's assumptions added and the work of that check, which a fresh state would need again.
    private (long Size, long Work)? _firstCheck;
    private long _work;
    private (long Conflicts, long Decisions, long Propagations, long Pivots, long Imports) _reported;

    public SearchState(SearchContext context, Scoped<Formula> assertions)
    {
        (Core, _assertions, _tables) = (new(context), new(assertions), new(context.Factory));
        Arithmetic = new(Core);
        Equality = new(Core);
        Sat.Theories = [Arithmetic, Equality, new ArrayTheory(Core, Equality), new Tabulation(Core, Equality)];
    }

    public Core Core { get; }

    public ArithmeticTheory Arithmetic { get; }

    public EqualityTheory Equality { get; }

    public Matcher? Matcher { get; set; }

    public bool IsMostlyGarbage => _firstCheck is var (size, work)
        && Encoder.Size > (2 * (_scopes.FindLast(static scope => !scope.Level.IsPopped)!.Size + size)) + ToleratedGarbage
        && _work + Encoder.Size > 2 * work;

    private SatSolver Sat => Core.Sat;

    private Encoder Encoder => Core.Encoder;

    /// <summary>Forgets the popped levels and the last assumptions, and translates the assertions that are new.</summary>
    public void Load(Budget budget)
    {
        Sat.Backtrack(0);
        Encoder.Budget = budget;
        for (; _scopes[^1].Level.IsPopped; _scopes.RemoveAt(_scopes.Count - 1))
        {
            Sat.AddClause(!_scopes[^1].Guard);
        }

        Core.Relevance.ShrinkTo(_scopes[^1].Extent);
        foreach (var (assertion, _, host, _) in _assertions.News())
        {
            if (_scopes[^1] is var top && host.Depth > top.Level.Depth)
            {
                TranslatePending(top);
                _scopes.Add(new(host, Sat.NewVariable()) { Size = top.Size, Extent = top.Extent });
            }

            Debug.Assert(host.Depth == 0 || host == _scopes[^1].Level, "Assertions come in the order of their levels.");
            Enqueue(assertion, _scopes[^1]);
        }

        TranslatePending(_scopes[^1]);
    }

    /// <summary>The literals of the assumptions, which are relevant until the next <see cref="Load"/>.</summary>
    public Literal[] Assume(IReadOnlyList<Formula> assumptions)
    {
        var literals = new Literal[assumptions.Count];
        for (var index = 0; index < literals.Length; index++)
        {
            literals[index] = Encoder.Encode(assumptions[index]);
        }

        Core.Relevance.Mark(literals, Encoder.Budget);
        return literals;
    }

    /// <summary>The term over variables of the theory, which are relevant until the next <see cref="Load"/>.</summary>
    public LinearTerm Observe(LinearTerm term)
    {
        var pure = Arithmetic.Purifier.Translate(term);
        Encoder.Finish();
        Core.Relevance.Schedule(pure);
        Core.Relevance.Mark([], Encoder.Budget);
        return pure;
    }

    /// <summary>One more assumption, on an observed term.</summary>
    public Literal AssumeBelowZero(LinearTerm term, bool isStrict)
    {
        Sat.Backtrack(0);
        var literal = Arithmetic.BelowZero(term, isStrict);
        Core.Relevance.Mark([literal], Encoder.Budget);
        return literal;
    }

    public bool Solve(ReadOnlySpan<Literal> assumptions, Budget budget, bool buildsModel = true)
    {
        var (size, spent) = (Encoder.Size, budget.Spent);
        Sat.BuildsModel = buildsModel;
        try
        {
            Array.ForEach(Sat.Theories, static theory => theory.BeginSearch());
            return Sat.Solve([.. _scopes.Skip(1).Select(static scope => scope.Guard), .. assumptions], budget);
        }
        finally
        {
            Sat.Exchange = null;
            _work += budget.Spent - spent;
            _firstCheck ??= (size - _scopes[^1].Size, _work);
            Report("conflicts", Sat.Conflicts, ref _reported.Conflicts);
            Report("decisions", Sat.Decisions, ref _reported.Decisions);
            Report("propagations", Sat.Propagations, ref _reported.Propagations);
            Report("shared-clauses", Sat.Imports, ref _reported.Imports);
            Report("pivots", Arithmetic.Simplex.Pivots, ref _reported.Pivots);
        }
    }

    private void Report(string name, long count, ref long reported)
    {
        if (count > reported)
        {
            Core.Context.Statistics.Add(name, count - reported);
            reported = count;
        }
    }

    private void Enqueue(Formula assertion, Scope scope)
    {
        foreach (var conjunct in assertion.Conjuncts())
        {
            Encoder.Budget.Record(4);
            var rank = conjunct.Unsigned is Proposition or Atom or Predicate or Identity ? 0 : 1;
            scope.Pending.Enqueue(conjunct, (rank, scope.Arrivals++));
            if (scope.Level.Depth == 0)
            {
                Encoder.Definitions.Propose(conjunct);
                _tables.Offer(conjunct);
            }
        }
    }

    /// <summary>If this is interrupted, the next call goes on where it stopped.</summary>
    private void TranslatePending(Scope scope)
    {
        var before = Encoder.Size - scope.Size;
        _tables.Resolve(Encoder.Budget).ForEach(equation => Enqueue(equation, scope));
        try
        {
            for (; scope.Pending.TryPeek(out var conjunct, out _); scope.Pending.Dequeue())
            {
                if (!_tables.Replaces(conjunct))
                {
                    Encoder.Assert(conjunct, scope.Guard);
                }
            }
        }
        finally
        {
            (scope.Size, scope.Extent) = (Encoder.Size - before, Core.Relevance.Current);
        }
    }

    private sealed class Scope(Level level, Literal guard)
    {
        public Level Level { get; } = level;

        public Literal Guard { get; } = guard;

        public int Arrivals { get; set; }

        /// <summary>Conjuncts to translate. Literals come first, as they simplify the rest.</summary>
        public PriorityQueue<Formula, (int Rank, int Arrival)> Pending { get; } = new();

        /// <summary>The size that this level and those below have added.</summary>
        public long Size { get; set; }

        public Relevance.Extent Extent { get; set; }
    }
}
