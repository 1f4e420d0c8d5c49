using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Search;

namespace SmtRva.Solver;

/// <summary>Answers the search's questions by automata, from the cache that the whole solver shares.</summary>
internal sealed class AutomatonOracle(
    FormulaFactory factory, AutomatonCache cache, DeciderSettings settings, Statistics statistics)
    : IAutomatonOracle
{
    /// <summary>What the likelier digit order may spend before the other gets a turn, a few milliseconds.</summary>
    private const long FirstAllowance = 200_000;

    public Verdict Decide(IReadOnlyList<Formula> conjuncts, Budget budget)
    {
        statistics.Add("oracle-calls");
        var turns = new Queue<(DigitOrder Order, long Allowance)>(
            AutomataEngine.OrdersFor(conjuncts, settings).Select(static (order, rank) => (order, FirstAllowance >> rank)));
        while (turns.TryDequeue(out var turn))
        {
            try
            {
                if (TryDecide(conjuncts, turn.Order, turn.Allowance, budget) is { } verdict)
                {
                    return verdict;
                }

                turns.Enqueue(turn with { Allowance = 4 * turn.Allowance });
            }
            catch (LimitReachedException stop) when (stop.Limit == Limit.Memory)
            {
                // The other order may still fit.
            }
        }

        // Automata that do not fit end the search's attempt, not the search.
        throw new LimitReachedException(Limit.Work);
    }

    private Verdict? TryDecide(IReadOnlyList<Formula> conjuncts, DigitOrder order, long allowance, Budget budget)
    {
        var before = budget.Spent;
        budget.TryWithin(allowance, () => Decide(conjuncts, order, budget), out var verdict);

        // A smaller core makes a stronger clause, which is worth about as much work again.
        return verdict is Verdict.Unsat(var core)
            ? new Verdict.Unsat(CoreMinimiser.Minimise(core, part => Decide(part, order, budget), budget.Spent - before, budget))
            : verdict;
    }

    private Verdict Decide(IReadOnlyList<Formula> formulas, DigitOrder order, Budget budget)
    {
        var engine = new AutomataEngine(factory, cache, new(order), budget);
        List<Conjunct> conjuncts = [.. formulas.Select(static formula => new Conjunct(formula, formula.HasQuantifier ? 0 : 1))];
        if (!settings.Rewrite)
        {
            return engine.Decide(conjuncts);
        }

        var model = new Model();
        foreach (var part in IndependentParts.Of(conjuncts, static conjunct => conjunct.Formula.FreeVariables))
        {
            if (engine.ReduceAndSolve(part, static conjunct => conjunct.Formula.HasQuantifier) is not { } solution)
            {
                return new Verdict.Unsat(part.ConvertAll(static conjunct => conjunct.Formula));
            }

            model.CopyFrom(solution, part.SelectMany(static conjunct => conjunct.Formula.FreeVariables));
        }

        return new Verdict.Sat(model);
    }
}
