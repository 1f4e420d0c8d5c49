using SmtRva.Ground;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// What breaks a <see cref="Symmetry"/> holds for one check only, so each way to do it gets a search of its own.
/// </summary>
internal static class SymmetricSearch
{
    /// <summary>The verdict on a formula, with an empty core, or null if it has no symmetry.</summary>
    public static Verdict? Decide(Formula formula, SolverContext context, Budget budget)
    {
        if (Symmetry.Breakers(formula, context.Factory, budget) is not [var first, ..] breakers)
        {
            return null;
        }

        context.Statistics.Add("symmetries");
        return Race<Verdict>.Run(breakers.ConvertAll(Entrant), budget).Result;

        Entrant<Verdict> Entrant(Formula breaker) => new(Lineup<Verdict>.Search, own => Search(breaker, own))
        {
            Delay = () => breaker == first ? 0 : Shares.BeforeSecondBreaker,
        };

        Verdict Search(Formula breaker, Budget own)
        {
            var engine = new SearchEngine(context.ForSearch() with { Style = SearchStyle.ForPuzzles });
            engine.Assert(context.Factory.And(breaker, formula));
            return engine.Check([], own);
        }
    }
}
