using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>How several objectives relate, as z3's <c>:opt.priority</c> has it.</summary>
internal enum Priority
{
    /// <summary>Each objective chooses among the best models of those before it.</summary>
    Lex,

    /// <summary>Each objective is optimised as if it were the only one.</summary>
    Box,

    /// <summary>Each check gives another model that none betters in one objective without worsening another.</summary>
    Pareto,
}

/// <summary>Turns a check that has found a model into one that has found the best, or the best that the limits allowed.</summary>
internal sealed class Priorities(ScriptStack stack)
{
    private Front? _front;

    public Outcome Optimise(Priority priority, List<Formula> assumptions, Model model, Budget budget)
    {
        var objectives = stack.Objectives;
        return priority == Priority.Pareto && objectives.Count > 1
            ? NextOnFront(objectives, assumptions, budget)
            : InTurn(objectives, priority == Priority.Box, new(stack.Decider, assumptions, model, budget));
    }

    private static Outcome InTurn(IReadOnlyList<Objective> objectives, bool areIndependent, Optimisation optimisation)
    {
        var optima = new List<Optimum>();
        try
        {
            foreach (var objective in objectives)
            {
                optimisation = areIndependent ? optimisation.Afresh() : optimisation;
                optima.Add(objective.Optimise(optimisation));
            }

            return new Outcome.Sat(optimisation.Model, optima);
        }
        catch (Exception failure) when (Shortfall.Of(failure) is { } shortfall)
        {
            var (model, bounds) = optimisation.BestSoFar();
            optima.Add(objectives[optima.Count].IsMaximum ? bounds : bounds.Negated);
            optima.AddRange(objectives.Skip(optima.Count).Select(static _ => Optimum.Between(null, null)).ToList());
            return new Outcome.Unknown(shortfall) { BestSoFar = new(model, optima) };
        }
    }

    /// <summary>
    /// Takes a model that no point so far is as good as, and then the lexicographic best of those that are as good as it in every
    /// objective. If there is no such best, a point of the front may exist elsewhere, so the answer is unknown.
    /// </summary>
    private Outcome NextOnFront(IReadOnlyList<Objective> objectives, List<Formula> assumptions, Budget budget)
    {
        if (_front is null || _front.Version != stack.Version || !_front.Assumptions.SequenceEqual(assumptions))
        {
            _front = new(stack.Version, assumptions, []);
        }

        var (decider, factory) = (stack.Decider, stack.Decider.Context.Factory);
        if (decider.Check([.. assumptions, .. _front.Advances], budget) is not Verdict.Sat(var start))
        {
            _front = null;
            return new Outcome.FrontExhausted();
        }

        var noWorse = Gains(start).Select(gain => factory.BelowZero(-gain, isStrict: false));
        var outcome = InTurn(objectives, areIndependent: false, new(decider, [.. assumptions, .. noWorse], start, budget));
        switch (outcome)
        {
            case Outcome.Sat best when best.Optima.All(static optimum => optimum.IsAttained):
                _front.Advances.Add(factory.Or(Gains(best.Model).Select(gain => factory.BelowZero(-gain, isStrict: true))));
                return best;
            case Outcome.Sat:
                return new Outcome.Unknown(new("incomplete", "an objective has no best value, so no Pareto optimum was found"));
            default:
                return outcome;
        }

        // For each objective, by how much it is better than in a model.
        List<LinearTerm> Gains(Model model)
        {
            var evaluator = decider.EvaluatorFor(model, budget);
            return [.. objectives.Select(goal => (goal.IsMaximum ? 1 : -1) * (goal.Term - evaluator.ValueOf(goal.Term)))];
        }
    }

    /// <summary>
    /// The checks in a row on one problem. An advance says that some objective is better than at a point given.
    /// </summary>
    private sealed record Front(long Version, List<Formula> Assumptions, List<Formula> Advances);
}
