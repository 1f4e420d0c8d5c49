using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// The searches that second the main one on a quantifier-free check, and keep nothing after it: the one on finite domains, and
/// for each further thread one in another style.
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
            var (search, nodes) = (new DomainSearch(assertions.Concat(assumptions), context.ForSearch()), context.Factory.Count);
            yield return new(Lineup<Verdict>.Search, budget => search.Decide(budget) switch
            {
                Verdict.Unsat => new Verdict.Unsat(assumptions),
                var verdict => verdict ?? throw new IncompleteException(),
            })
            {
                Delay = () => context.Settings.IsImpatient ? 0 : Shares.HeadStart(nodes, search.IsPartial),
                Handicap = () => Shares.HandicapOfDomains(search.IsPartial, search.HasReal, search.EmptyWindows),
                Lane = threads - 1,
                IsMemoryHungry = true,
            };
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

    private Verdict InStyle(SearchStyle style, Budget budget) =>
        new SearchEngine(context.ForSearch() with { Style = style }, assertions).Check(assumptions, budget, Exchange);
}
