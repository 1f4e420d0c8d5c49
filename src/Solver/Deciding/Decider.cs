using Microsoft.Extensions.Logging;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>Decides the formulas on an assertion stack, and answers for every model that it gives.</summary>
internal sealed class Decider
{
    /// <summary>
    /// A check that shrinks a core may take this many times the work of the check that found it, and then some.
    /// </summary>
    private const long CoreEffort = 4, CoreAllowance = 20_000_000;

    private readonly FormulaFactory _factory;
    private readonly DeciderSettings _settings;
    private readonly AssertionStack _stack;
    private readonly Strategy _strategy;
    private long _lastWork;

    public Decider(FormulaFactory factory, DeciderSettings settings, Statistics statistics, ILogger logger)
        : this(factory, settings, new AutomatonCache(factory, statistics, logger), statistics, logger)
    {
    }

    private Decider(FormulaFactory factory, DeciderSettings settings, AutomatonCache cache, Statistics statistics, ILogger logger)
    {
        (_factory, _settings, Cache, _stack) = (factory, settings, cache, new(factory, settings.Rewrite));
        _strategy = new(factory, settings, cache, statistics, logger);
        Sets = new(factory, settings, cache, statistics);
        Sibling = () => new(factory, settings with { CheckModels = false }, cache, new(), logger);
    }

    public AutomatonCache Cache { get; }

    /// <summary>Answers questions about whole sets, with the same settings and cache.</summary>
    public SetRace Sets { get; }

    public IReadOnlyList<Formula> Assertions => _stack.Assertions;

    /// <summary>What <see cref="FormulaFactory.Retain"/> must keep for the caches to stay of use.</summary>
    public IEnumerable<Node> Roots => _stack.Roots.Concat(Cache.Keys);

    /// <summary>Makes a decider with no assertions that shares this one's cache, for questions on the side.</summary>
    private Func<Decider> Sibling { get; }

    public void Push() => _stack.Push();

    public void Pop()
    {
        _stack.Pop();
        _strategy.PopTo(_stack.Depth, _stack.Assertions.Count);
    }

    public void Assert(Formula formula) => _stack.Assert(formula);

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

    /// <summary>The supremum of a term as the search alone finds it, with all that it learnt in earlier checks.</summary>
    public Supremum? MaximiseBySearch(LinearTerm objective, IReadOnlyList<Formula> assumptions, Budget budget)
    {
        List<Formula> prepared = [.. assumptions.Select(assumption => _stack.Prepare(assumption, budget))];
        return _strategy.MaximiseBySearch(objective, new(_stack.Prepare(budget), prepared, _stack.Depth), budget);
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
    public Evaluator EvaluatorFor(Model model, Budget budget) => new(model, exists =>
    {
        var closed = new Substitution(_factory, budget).Fix(exists.FreeVariables, model).Apply(exists);
        return Sibling().Decide([closed], budget) is Verdict.Sat;
    });

    private Verdict Decide(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        budget.Spend();
        var assertions = _stack.Prepare(budget);
        List<Formula> prepared = [.. assumptions.Select(assumption => _stack.Prepare(assumption, budget))];
        var verdict = _strategy.Decide(new(assertions, prepared, _stack.Depth), budget);
        if (verdict is not Verdict.Unsat(var core))
        {
            return verdict;
        }

        var unclaimed = core.ToHashSet();
        return new Verdict.Unsat([.. assumptions.Where((_, index) => unclaimed.Remove(prepared[index]))]);
    }

    /// <exception cref="WrongModelException">The model falsifies one of the formulas.</exception>
    public void Verify(Model model, IEnumerable<Formula> formulas, Budget budget)
    {
        var evaluator = EvaluatorFor(model, budget);
        foreach (var formula in formulas)
        {
            List<Formula> parts = formula.HasQuantifier ? formula.Conjuncts() : [formula];
            if (parts.Find(part => (_settings.CheckModels || !part.HasQuantifier) && !evaluator.Holds(part)) is { } falsified)
            {
                throw new WrongModelException(falsified);
            }
        }
    }
}
