using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// The searches that second the main one on a quantifier-free check, and keep nothing after it: the one on finite domains, and
/// with further threads more of both kinds, in other styles.
/// </summary>
internal sealed class Seconds(
    SolverContext context, Scoped<Formula> assertions, IReadOnlyList<Formula> assumptions, Traits traits)
{
    /// <summary>For searches that start afresh. Only arithmetic is sure to be translated alike by all of them.</summary>
    public ClauseExchange? Exchange { get; } =
        context.Settings.Threads > 1 && (traits & Traits.BeyondGround) == 0 ? new() : null;

    public IEnumerable<Entrant<Verdict>> Entrants()
    {
        var threads = context.Settings.Threads;
        if ((traits & Traits.BeyondGround) == 0)
        {
            yield return OnDomains(SearchStyle.ForPuzzles, lane: threads - 1);
            if (threads > 1)
            {
                // The time to a model has a heavy tail, so a search in another order often finds one that the first misses.
                yield return OnDomains(SearchStyle.Usual with { Memory = 20 }, lane: Math.Max(1, threads - 2));
            }
        }

        foreach (var lane in Enumerable.Range(1, traits.HasFlag(Traits.Quantifier) ? 0 : threads - 1))
        {
            yield return new(Lineup<Verdict>.Search, budget => InStyle(SearchStyle.Numbered(lane), budget))
            {
                Handicap = static () => Shares.SecondChoice,
                Lane = lane,
                IsMemoryHungry = true,
            };
        }
    }

    private Entrant<Verdict> OnDomains(SearchStyle style, int lane)
    {
        var search = new DomainSearch(assertions.Concat(assumptions), context.ForSearch() with { Style = style });
        var nodes = context.Factory.Count;
        return new(Lineup<Verdict>.Search, budget => search.Decide(budget) switch
        {
            Verdict.Unsat => new Verdict.Unsat(assumptions),
            var verdict => verdict ?? throw new IncompleteException(),
        })
        {
            Delay = () => context.Settings.IsImpatient ? 0 : Shares.HeadStart(nodes, search.IsPartial),
            Handicap = () => Shares.HandicapOfDomains(search.IsPartial, search.HasReal, search.EmptyWindows),
            Lane = lane,
            IsMemoryHungry = true,
        };
    }

    private Verdict InStyle(SearchStyle style, Budget budget) =>
        new SearchEngine(context.ForSearch() with { Style = style }, assertions).Check(assumptions, budget, Exchange);
}
