using System.Diagnostics.CodeAnalysis;
using SmtRva.Ground;
using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// The search, on any formulas. It is the first player of the <see cref="Game"/>: at each check it takes the
/// assertions that are new to its ground solver, with names for their blocks.
/// </summary>
internal sealed class SearchEngine
{
    /// <summary>
    /// The game keeps what it learns, also about blocks that were popped, until it is this much larger than a few
    /// times the most that one check has needed. Then it starts afresh, so that a long run keeps a steady pace.
    /// </summary>
    private const int SpareSize = Thresholds.AreLow ? 0 : 1024;

    private const int RememberedChecks = 4;

    private readonly SearchContext _context;
    private readonly Scoped<Formula> _assertions;

    // The assertions that the player has yet to take, and the abstractions of those with quantifiers that it has.
    private Scoped<Formula>.Follower _untaken;
    private Scoped<Formula> _goals;
    private ShapeLibrary? _shapes;
    private Game _game;
    private Player _player;
    private long _sizeAtLastCheck;
    private long _greatestGrowth;

    /// <param name="context">What it works with.</param>
    /// <param name="assertions">The assertions to follow, if they are not the engine's own.</param>
    public SearchEngine(SearchContext context, Scoped<Formula>? assertions = null)
    {
        (_context, _assertions) = (context, assertions ?? new());
        _shapes = NewLibrary();
        _game = new(context, _shapes);
        ReplacePlayer();
    }

    /// <summary>The work after which the game first counts as stalled.</summary>
    public long FirstAllowance { get; init; } = Shares.FirstStall;

    /// <summary>Asserts a formula for good.</summary>
    public void Assert(Formula formula) => _assertions.Add(formula, Level.Permanent);

    /// <summary>Decides the assertions under the assumptions. A model may also give values to variables of its own.</summary>
    public Verdict Check(IReadOnlyList<Formula> assumptions, Budget budget, ClauseExchange? exchange = null) =>
        IsGround(assumptions, budget)
            ? _player.Solver.Check(assumptions, budget, exchange)
            : Persist(() => Play(assumptions, budget), budget);

    /// <summary>
    /// A core, or null after finding an assignment in which the blocks are opaque and that need not have a model.
    /// </summary>
    public Verdict.Unsat? Sketch(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var (named, _) = Prepare(assumptions, budget);
        return _player.Solver.Sketch(named, budget) is { Core: var core } ? Verdict.Unsat.Among(assumptions, named, core) : null;
    }

    /// <summary>What looks over the assignment of the last check or sketch.</summary>
    public Matcher MatcherFor(Scoped<Lemma> lemmas) => _player.Solver.MatcherFor(lemmas);

    /// <summary>The supremum of a term under the assertions and assumptions, or null if they are unsatisfiable.</summary>
    public Supremum? Maximise(
        LinearTerm objective, IReadOnlyList<Formula> assumptions, Budget budget, Incumbent? incumbent = null)
    {
        if (objective.HasQuantifier)
        {
            var value = LinearTerm.Of(_context.Factory.NewVariable("objective", objective.IsIntegral ? Sort.Int : Sort.Real));
            return Maximise(value, [.. assumptions, _context.Factory.Equal(value, objective)], budget, incumbent);
        }

        return IsGround(assumptions, budget)
            ? _player.Solver.Maximise(objective, assumptions, budget, incumbent)
            : Persist(() => Climb(objective, assumptions, incumbent, budget), budget);
    }

    private ShapeLibrary? NewLibrary() =>
        _context.Oracle is { } oracle ? new(_context.Factory, _context.Statistics, oracle) : null;

    /// <summary>Plays with doubling allowances. At each stall, exact projection and the automata get a turn.</summary>
    private T Persist<T>(Func<T> play, Budget budget)
    {
        for (var allowance = FirstAllowance; ; allowance *= 2)
        {
            var end = budget.Spent + allowance;
            if (budget.TryWithin(allowance, play, out var result))
            {
                return result;
            }

            if (budget.Spent < end)
            {
                // Only automata that ran out of memory stop a game early, and they would do so again.
                _shapes = _shapes is null ? throw new LimitReachedException(Limit.Memory) : null;
                StartAfresh();
            }

            if (_game.ProjectPolyhedra(Shares.ForPolyhedra(allowance), budget))
            {
                ReplacePlayer();
            }

            var blocks = _game.Blocks.All.Select(static block => block.Source);
            if (_shapes?.Review(blocks, Shares.ForShapes(allowance), budget) ?? false)
            {
                StartAfresh();
            }
        }
    }

    private Verdict Play(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var (named, goals) = Prepare(assumptions, budget);
        var (verdict, _) = _game.Play(_player, goals, VariableSet.Empty, named, budget);
        return verdict is Verdict.Unsat(var core) ? Verdict.Unsat.Among(assumptions, named, core) : verdict;
    }

    private Supremum? Climb(LinearTerm objective, IReadOnlyList<Formula> assumptions, Incumbent? incumbent, Budget budget)
    {
        var (named, goals) = Prepare(assumptions, budget);
        return new Ascent(_context.Factory, _game, _player, incumbent, budget).Maximise(objective, goals, named);
    }

    private bool IsGround(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        KeepSmall();
        TakeAssertions(budget);
        return _goals.Count == 0 && !assumptions.Any(static assumption => assumption.HasQuantifier);
    }

    private void TakeAssertions(Budget budget)
    {
        foreach (var (assertion, level, _, _) in _untaken.News())
        {
            var formula = assertion.HasQuantifier ? Introduce(assertion, level, budget) : assertion;
            _player.Solver.Assert(formula, level);
            if (assertion.HasQuantifier)
            {
                _goals.Add(formula, level);
            }
        }
    }

    /// <summary>Brings the player up to date. Gives the abstracted assumptions, and the formulas that have blocks.</summary>
    private (List<Formula> Assumptions, List<Formula> Goals) Prepare(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        TakeAssertions(budget);
        List<Formula> named = [.. assumptions.Select(assumption => Introduce(assumption, _assertions.Top, budget))];
        return (named, [.. _goals, .. named.Where((_, index) => assumptions[index].HasQuantifier)]);
    }

    private Formula Introduce(Formula formula, Level level, Budget budget)
    {
        var abstraction = _game.Blocks.Abstract(formula, budget);
        _player.Introduce(abstraction.Occurrences, level, budget);
        return abstraction.Formula;
    }

    private void KeepSmall()
    {
        _greatestGrowth = Math.Max(_greatestGrowth, _game.Size - _sizeAtLastCheck);
        if (_game.Size > (RememberedChecks * _greatestGrowth) + _assertions.Count + SpareSize)
        {
            _shapes = NewLibrary();
            StartAfresh();
        }

        _sizeAtLastCheck = _game.Size;
    }

    private void StartAfresh()
    {
        (_game, _greatestGrowth, _sizeAtLastCheck) = (new(_context, _shapes), 0, 0);
        _context.Statistics.Add("game-resets");
        ReplacePlayer();
    }

    [MemberNotNull(nameof(_player), nameof(_untaken), nameof(_goals))]
    private void ReplacePlayer() => (_player, _untaken, _goals) = (_game.NewPlayer(), new(_assertions), new());
}
