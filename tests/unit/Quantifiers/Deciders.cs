using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.Logic;
using SmtRva.Quantifiers;
using SmtRva.Solver;

namespace SmtRva.Tests.Quantifiers;

internal static class Deciders
{
    /// <summary>The search alone, or else one that turns to exact projection and the automata at the least excuse.</summary>
    public static SearchEngine For(FormulaFactory factory, bool stallsAtOnce, Scoped<Formula>? assertions = null) => stallsAtOnce
        ? new(new SolverContext(factory).ForSearch(), assertions) { FirstAllowance = 100 }
        : new(new(factory, new()), assertions);

    public static AutomatonOracle Oracle(FormulaFactory factory, Statistics statistics) => new(new(factory, null, statistics));

    /// <summary>What a decider finds within so much work, if anything.</summary>
    public static Verdict? Decide(
        FormulaFactory factory, Formula formula, DeciderSettings settings, long work, Statistics statistics)
    {
        var (decider, budget) = (new Decider(new(factory, settings, statistics)), new Budget());
        decider.Assert(formula);
        return budget.TryWithin(work, () => decider.Check([], budget), out var verdict) ? verdict : null;
    }
}
