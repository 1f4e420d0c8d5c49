using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// The search, on any formulas. It is the first player of the <see cref="Game"/>: quantifier-free assertions go straight
/// to its ground solver, and the others follow at the next check, with names for their blocks.
/// </summary>
internal sealed class SearchEngine
{
    /// <summary>
    /// The game keeps what it learns, also about blocks that were popped, until it is this much larger than a few
    /// times the most that one check has needed. Then it starts afresh, so that a long run keeps a steady pace.
    /// </summary>
    private const int SpareSize = 1024;

    private const int RememberedChecks = 4;

    private readonly FormulaFactory _factory;
    private readonly Statistics _statistics;
    private readonly IAutomatonOracle? _oracle;
    private readonly List<(Formula Formula, int Level)> _assertions = [];

    /// <summary>The quantified assertions, and the abstractions of the first of them, which the player knows.</summary>
    private readonly List<(Formula Formula, int Level)> _quantified = [];
    private readonly List<Formula> _goals = [];
    private ShapeLibrary? _shapes;
    private Game _game;
    private Player _player;
    private long _sizeAtLastCheck;
    private long _greatestGrowth;

    public SearchEngine(FormulaFactory factory, Statistics statistics, IAutomatonOracle? oracle)
    {
        (_factory, _statistics, _oracle) = (factory, statistics, oracle);
        _shapes = NewLibrary();
        _game = new(factory, statistics, oracle, _shapes);
        _player = _game.NewPlayer();
    }

    /// <summary>The work after which the game first counts as stalled: a few milliseconds, more than most checks need.</summary>
    public long FirstAllowance { get; init; } = 1 << 18;

    public void Push() => _player.Push();

    public void Pop()
    {
        _player.Pop();
        DropPopped(_assertions);
        DropPopped(_quantified);
        _goals.RemoveRange(Math.Min(_goals.Count, _quantified.Count), Math.Max(_goals.Count - _quantified.Count, 0));
    }

    public void Assert(Formula formula)
    {
        _assertions.Add((formula, _player.Level));
        if (formula.HasQuantifier)
        {
            _quantified.Add((formula, _player.Level));
        }
        else
        {
            _player.Solver.Assert(formula);
        }
    }

    /// <summary>Decides the assertions under the assumptions. A model may also give values to variables of its own.</summary>
    public Verdict Check(IReadOnlyList<Formula> assumptions, Budget budget) =>
        IsGround(assumptions) ? _player.Solver.Check(assumptions, budget) : Persist(() => Play(assumptions, budget), budget);

    /// <summary>The supremum of a term under the assertions and assumptions, or null if they are unsatisfiable.</summary>
    public Supremum? Maximise(LinearTerm objective, IReadOnlyList<Formula> assumptions, Budget budget)
    {
        if (objective.HasQuantifier)
        {
            var value = LinearTerm.Of(_factory.NewVariable("objective", objective.IsIntegral ? Sort.Int : Sort.Real));
            return Maximise(value, [.. assumptions, _factory.Equal(value, objective)], budget);
        }

        return IsGround(assumptions)
            ? _player.Solver.Maximise(objective, assumptions, budget)
            : Persist(() => Climb(objective, assumptions, budget), budget);
    }

    private ShapeLibrary? NewLibrary() => _oracle is null ? null : new(_factory, _statistics, _oracle);

    /// <summary>Plays with doubling allowances. At each stall, exact projection and the automata get a turn.</summary>
    private T Persist<T>(Func<T> play, Budget budget)
    {
        KeepSmall();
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

            if (_game.ProjectPolyhedra(2 * allowance, budget))
            {
                ReplacePlayer();
            }

            if (_shapes?.Review(_game.Blocks.All.Select(static block => block.Source), allowance / 2, budget) ?? false)
            {
                StartAfresh();
            }
        }
    }

    private Verdict Play(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var (named, goals) = Prepare(assumptions, budget);
        var (verdict, _) = _game.Play(_player, goals, VariableSet.Empty, named, budget);
        return verdict is Verdict.Unsat { Core: var core } && core.ToHashSet() is var needed
            ? new Verdict.Unsat([.. assumptions.Where((_, index) => needed.Remove(named[index]))])
            : verdict;
    }

    private Supremum? Climb(LinearTerm objective, IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var (named, goals) = Prepare(assumptions, budget);
        return new Ascent(_factory, _game, _player, budget).Maximise(objective, goals, named);
    }

    private bool IsGround(IReadOnlyList<Formula> assumptions) =>
        _quantified.Count == 0 && !assumptions.Any(static assumption => assumption.HasQuantifier);

    private void DropPopped(List<(Formula Formula, int Level)> formulas)
    {
        while (formulas.Count > 0 && formulas[^1].Level > _player.Level)
        {
            formulas.RemoveAt(formulas.Count - 1);
        }
    }

    /// <summary>Brings the player up to date. Gives the abstracted assumptions, and the formulas that have blocks.</summary>
    private (List<Formula> Assumptions, List<Formula> Goals) Prepare(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        while (_goals.Count < _quantified.Count)
        {
            var (formula, level) = _quantified[_goals.Count];
            _goals.Add(Introduce(formula, level, budget));
            _player.Assert(_goals[^1], level);
        }

        List<Formula> named = [.. assumptions.Select(assumption => Introduce(assumption, _player.Level, budget))];
        return (named, [.. _goals, .. named.Where((_, index) => assumptions[index].HasQuantifier)]);
    }

    private Formula Introduce(Formula formula, int level, Budget budget)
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
        (_game, _greatestGrowth, _sizeAtLastCheck) = (new(_factory, _statistics, _oracle, _shapes), 0, 0);
        _statistics.Add("game-resets");
        ReplacePlayer();
    }

    private void ReplacePlayer()
    {
        var (assertions, depth) = (_assertions.ToArray(), _player.Level);
        _player = _game.NewPlayer();
        _assertions.Clear();
        _quantified.Clear();
        _goals.Clear();
        foreach (var (formula, level) in assertions)
        {
            PushTo(level);
            Assert(formula);
        }

        PushTo(depth);
    }

    private void PushTo(int level)
    {
        while (_player.Level < level)
        {
            Push();
        }
    }
}
