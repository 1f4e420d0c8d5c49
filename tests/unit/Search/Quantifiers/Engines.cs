using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.Logic;
using SmtRva.Search;
using SmtRva.Solver;

namespace SmtRva.Tests.Search;

internal static class Engines
{
    /// <summary>The search alone, or else one that turns to exact projection and the automata at the least excuse.</summary>
    public static SearchEngine For(FormulaFactory factory, Statistics statistics, bool stallsAtOnce) => stallsAtOnce
        ? new(factory, statistics, Oracle(factory, statistics)) { FirstAllowance = 100 }
        : new(factory, statistics, null);

    public static AutomatonOracle Oracle(FormulaFactory factory, Statistics statistics) =>
        new(factory, new(factory, statistics, NullLogger.Instance), new(), statistics);

    /// <summary>What a decider finds within so much work, if anything.</summary>
    public static Verdict? Decide(
        FormulaFactory factory, Formula formula, DeciderSettings settings, long work, Statistics statistics)
    {
        var (decider, budget) = (new Decider(factory, settings, statistics, NullLogger.Instance), new Budget());
        decider.Assert(formula);
        return budget.TryWithin(work, () => decider.Check([], budget), out var verdict) ? verdict : null;
    }
}
