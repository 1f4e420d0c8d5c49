using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Looks for the shortest equivalent of a quantifier-free formula: among its own shape, a <see cref="PrimeCover"/> of it and one
/// of its negation, each after <see cref="Pruning"/>. Covering the negation removes the case splits that only projection needed.
/// </summary>
/// <param name="context">What the search works with.</param>
/// <param name="allowance">The work that each step may take. A step that needs more is left out.</param>
/// <param name="budget">The limits.</param>
internal sealed class Shortening(SearchContext context, long allowance, Budget budget)
{
    /// <summary>The allowance for a formula that a person will read: about half a second.</summary>
    public const long Thorough = 25_000_000;

    /// <summary>Factoring seldom makes up for a cover with more literals than this many times the formula's length.</summary>
    private const int CoverGrowth = 2;

    private readonly FormulaFactory _factory = context.Factory;

    public Formula Apply(Formula formula)
    {
        formula = new PlainQuotients(_factory, budget).Apply(formula);
        formula = Shorter(formula, Rewriter.Rewrite(formula, _factory, budget));
        var parts = IndependentParts.Of(formula.Unsigned.Conjuncts(), static conjunct => conjunct.FreeVariables);
        if (parts.Count < 2)
        {
            return Whole(formula);
        }

        var shares = new Shortening(context, 2 * allowance / parts.Count, budget);
        return _factory.And(parts.Select(part => shares.Whole(_factory.And(part)))).Signed(formula is not Not);
    }

    private static Formula Shorter(Formula first, Formula second) => Length.Of(second) < Length.Of(first) ? second : first;

    private Formula Whole(Formula formula)
    {
        if (formula.Unsigned is Proposition or Truth)
        {
            return formula;
        }

        // Each cover starts from the last, until both signs have failed to improve on the best.
        var (best, source, sign) = (formula, formula, true);
        for (var failures = 0; failures < 2; sign = !sign)
        {
            source = Cover(source.Signed(sign), CoverGrowth * Length.Of(best))?.Signed(sign) ?? source;
            (best, failures) = Length.Of(source) < Length.Of(best) ? (source, 0) : (best, failures + 1);
        }

        // A long formula that covers have improved on is not worth pruning in its old shape.
        var pruned = Prune(best);
        return best != formula && Length.Of(formula) < 4 * Length.Of(pruned) ? Shorter(pruned, Prune(formula)) : pruned;
    }

    private Formula? Cover(Formula formula, long limit) =>
        budget.TryWithin(allowance, () => new PrimeCover(formula, context, budget).Find(limit), out var cover) ? cover : null;

    private Formula Prune(Formula formula) => new Pruning(context, allowance, budget).Apply(formula);
}
