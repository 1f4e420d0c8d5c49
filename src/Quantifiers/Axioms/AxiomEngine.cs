using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// The search on formulas with axioms or weakened operators, in rounds. Each finds an assignment in which those are opaque, and
/// adds the lemmas that it calls for. Most rounds stop short of a model, since matching needs none. A refutation stands. A model
/// has to be confirmed, and when nothing is left to try the answer is an <see cref="IncompleteException"/>.
/// </summary>
internal sealed class AxiomEngine
{
    private readonly SearchContext _context;
    private readonly IPureSolver _solver;
    private readonly Scoped<Formula> _assertions;
    private readonly LemmaStore _store;
    private readonly SearchEngine _search;

    public AxiomEngine(SearchContext context, IPureSolver solver, Scoped<Formula> assertions)
    {
        (_context, _solver, _assertions, _store) = (context, solver, assertions, new(context, solver, assertions));
        _search = new(context, _store.Formulas);
    }

    /// <summary>The assertions and the lemmas. A literal in these must stay one node: congruence would not join two.</summary>
    public IEnumerable<Node> Roots => _store.Formulas;

    /// <exception cref="IncompleteException">Nothing more was found to try.</exception>
    public Verdict Check(AxiomQuestion question, Budget budget)
    {
        _store.TakeAssertions(budget);
        var patience = question.SeeksModels ? Shares.AfterSaturation : Shares.AfterSaturation / 3;
        var (schedule, guesses) = (new ModelSchedule(budget), new Backoff(firstStep: Round.StaleCost, longestPause: 4));
        Model? candidate = null;
        for (var lastChance = long.MaxValue; budget.Spent < lastChance;)
        {
            _context.Statistics.Add("axiom-rounds");
            var verdict = _search.Sketch(question.Assumptions, budget)
                ?? schedule.Attempt(() => _search.Check(question.Assumptions, budget), isMatching: NewRound().TryMatch(null));
            if (verdict is Verdict.Unsat)
            {
                return verdict;
            }

            if (verdict is not Verdict.Sat(var model))
            {
                continue;
            }

            var round = NewRound();
            if (!round.TryMatch(candidate = model))
            {
                lastChance = Math.Min(lastChance, budget.Spent + patience);
                if (!round.TryRefute(model, out var confirmed))
                {
                    return confirmed is null ? throw GiveUp() : new Verdict.Sat(confirmed);
                }
            }
            else if (guesses.IsDue(round.LeastCost))
            {
                round.Guess(model);
            }
        }

        throw GiveUp();

        Round NewRound() =>
            new(question, _assertions, _store, _search.MatcherFor(_store.Lemmas), _solver, _context.Factory, budget);

        IncompleteException GiveUp() => new(new Realisation(candidate!, budget).Present());
    }
}
