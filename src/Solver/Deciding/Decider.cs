using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>Decides the formulas on an assertion stack, and answers for every model that it gives.</summary>
internal sealed class Decider
{
    /// <summary>
    /// A check that shrinks a core may take this many times the work of the check that found it, and then some.
    /// </summary>
    private const long CoreEffort = 4, CoreAllowance = 20_000_000;

    private readonly AssertionStack _stack;
    private readonly Engines _engines;
    private ModelRepair? _repair;
    private long _lastWork;

    /// <param name="context">What the engines share.</param>
    /// <param name="levels">The levels to follow, if they are not the decider's own.</param>
    public Decider(SolverContext context, LevelStack? levels = null)
    {
        (Context, Levels, _stack) = (context, levels ?? new(), new(context));
        _engines = new(context, _stack);
    }

    public SolverContext Context { get; }

    public LevelStack Levels { get; }

    /// <summary>Whether a check under axioms goes on when nothing more matches.</summary>
    public bool SeeksModels
    {
        get => _engines.SeeksModels;
        set => _engines.SeeksModels = value;
    }

    public IReadOnlyList<Formula> Assertions => _stack.Assertions;

    /// <summary>What <see cref="FormulaFactory.Retain"/> must keep for the caches to stay of use.</summary>
    public IEnumerable<Node> Roots => _stack.Roots.Concat(_engines.Roots).Concat(Context.Cache.Keys);

    /// <summary>Asserts a formula on the top level.</summary>
    public void Assert(Formula formula) => _stack.Assertions.Add(formula, Levels.Top);

    /// <exception cref="LimitReachedException">The budget ran out. The assertions stay as they were.</exception>
    /// <exception cref="WrongModelException">An engine is at fault.</exception>
    public Verdict Check(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var before = budget.Spent;
        var verdict = Decide(assumptions, budget);
        _lastWork = budget.Spent - before;
        if (verdict is Verdict.Sat(var model))
        {
            Verify(model, Assertions.Concat(assumptions), budget);
        }

        return verdict;
    }

    /// <summary>
    /// A check for a caller who has done with the model that this gave last time, which may be changed in place.
    /// </summary>
    public Verdict CheckAgain(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var verdict = _repair?.Attempt(assumptions, budget) ?? Check(assumptions, budget);
        if (verdict is Verdict.Sat(var model))
        {
            (_repair ??= new(Context, _stack.Assertions)).Keep(model);
        }

        return verdict;
    }

    /// <summary>The supremum of a term as the search alone finds it, with all that it learnt in earlier checks.</summary>
    public Supremum? MaximiseBySearch(
        LinearTerm objective, IReadOnlyList<Formula> assumptions, Incumbent incumbent, Budget budget)
    {
        var prepared = _stack.Prepare(assumptions, budget);
        return _engines.Search(engine => engine.Maximise(objective, prepared, budget, incumbent));
    }

    /// <summary>A core within the last check's, minimal as far as the budget allows.</summary>
    public IReadOnlyList<Formula> MinimiseCore(IReadOnlyList<Formula> core, Budget budget)
    {
        try
        {
            var allowance = CoreAllowance + (CoreEffort * _lastWork);
            foreach (var smaller in CoreMinimiser.Steps(core, part => Decide(part, budget), allowance, budget))
            {
                core = smaller;
            }
        }
        catch (Exception exception) when (exception is LimitReachedException or OutOfMemoryException)
        {
            // The core so far is still a core.
        }

        return core;
    }

    /// <summary>An evaluator that decides each quantified subformula with the model's values put in.</summary>
    public Evaluator EvaluatorFor(Model model, Budget budget) => Context.EvaluatorFor(model, budget);

    /// <summary>A check whose model is not verified.</summary>
    public Verdict Decide(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        budget.Spend();
        var prepared = _stack.Prepare(assumptions, budget);
        var verdict = _engines.Decide(prepared, Levels.Depth > 0, budget);
        return verdict is Verdict.Unsat(var core) ? Verdict.Unsat.Among(assumptions, prepared, core) : verdict;
    }

    /// <exception cref="WrongModelException">The model falsifies one of the formulas.</exception>
    public void Verify(Model model, IEnumerable<Formula> formulas, Budget budget)
    {
        var evaluator = EvaluatorFor(model, budget);
        foreach (var formula in formulas)
        {
            List<Formula> parts = IsChecked(formula) ? [formula] : formula.Conjuncts();
            if (parts.Find(part => IsChecked(part) && !evaluator.Holds(part)) is { } falsified)
            {
                throw new WrongModelException(falsified);
            }
        }
    }

    /// <summary>Whoever gives a model of an axiom has had to check it.</summary>
    private bool IsChecked(Formula formula) =>
        (formula.Traits & Traits.Axiom) == 0 && (Context.Settings.CheckModels || !formula.HasQuantifier);
}
