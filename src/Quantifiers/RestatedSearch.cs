using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// A second search for a check that has stalled, on another statement of the problem: what the <see cref="Unroller"/> makes of
/// it, after any rewriting that was put off. Its bounds on the free variables hold only for the problem as a whole, so nothing
/// that it learns outlives the check.
/// </summary>
/// <param name="context">What it works with.</param>
/// <param name="formulas">The problem.</param>
/// <param name="rewrites">Whether it may rewrite the formulas for which <see cref="Rewriter.CanWait"/> holds.</param>
internal sealed class RestatedSearch(SearchContext context, IEnumerable<Formula> formulas, bool rewrites)
{
    /// <summary>A formula that takes more work to write, a few seconds, is too large to search.</summary>
    private const long MostWork = 1 << 27;

    /// <summary>The work after which the first search counts as stalled. Rewriting waits until it has had as much.</summary>
    public long Delay => formulas.Any(IsUnrewritten) ? Rewriter.AllowanceFor(0) : Shares.FirstStall;

    /// <summary>Whether a problem of this kind may have another statement.</summary>
    public static bool Suits(Traits traits) => (traits & (Traits.Axiom | Traits.Weakened)) == 0
        && (traits.HasFlag(Traits.Quantifier) || (traits & (Traits.Rounding | Traits.Application)) == Traits.Rounding);

    /// <summary>A model of the problem, or null if it has none.</summary>
    /// <exception cref="IncompleteException">No other statement was found.</exception>
    public Model? Solve(Budget budget)
    {
        if (!budget.TryWithin(MostWork, () => Restate(budget), out var restated) || restated is null)
        {
            throw new IncompleteException();
        }

        var engine = new SearchEngine(context);
        restated.Conjuncts().ForEach(engine.Assert);
        var verdict = engine.Check([], budget);
        context.Statistics.Add("search-restated");
        return (verdict as Verdict.Sat)?.Model;
    }

    private bool IsUnrewritten(Formula formula) => rewrites && Rewriter.CanWait(formula);

    private Formula? Restate(Budget budget)
    {
        var factory = context.Factory;
        var rewritten = factory.And(formulas.Select(formula => IsUnrewritten(formula)
            ? Skolemisation.Open(Rewriter.Rewrite(formula, factory, budget), factory, budget).Body
            : formula));
        return Unroller.Unroll(rewritten, factory, budget) ?? (rewritten == factory.And(formulas) ? null : rewritten);
    }
}
