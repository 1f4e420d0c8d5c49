using SmtRva.AutomataTheory;
using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>Answers the search's questions by a race among the automata, inside the search's own turn and on its lane.</summary>
internal sealed class AutomatonOracle(SolverContext context) : IAutomatonOracle
{
    public Verdict Decide(IReadOnlyList<Formula> conjuncts, Budget budget)
    {
        context.Statistics.Add("oracle-calls");
        var before = budget.Spent;
        try
        {
            Lineup<(Verdict, Encoding)> lineup = new(conjuncts, (encoding, own) => (Decide(conjuncts, encoding, own), encoding));
            var ((verdict, best), _) = lineup.Run(context.Settings with { Threads = 1 }, budget);

            // A smaller core makes a stronger clause, which is worth about as much work again.
            var allowance = budget.Spent - before;
            return verdict is Verdict.Unsat(var core)
                ? new Verdict.Unsat(CoreMinimiser.Minimise(core, part => Decide(part, best, budget), allowance, budget))
                : verdict;
        }
        catch (LimitReachedException stop) when (stop.Limit == Limit.Memory)
        {
            // Automata that do not fit end the search's attempt, not the search.
            throw new LimitReachedException(Limit.Work);
        }
    }

    private Verdict Decide(IReadOnlyList<Formula> formulas, Encoding encoding, Budget budget) =>
        new AutomataEngine(context, encoding, budget).Decide(
            [.. formulas.Select(static formula => new Conjunct(formula, formula.HasQuantifier ? 0 : 1, formula.HasQuantifier))]);
}
