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
        var (nextModel, modelWork, lastChance) = (budget.Spent + Shares.FirstModel, Shares.FirstModel, long.MaxValue);
        var guesses = new Backoff(firstStep: Round.StaleCost, longestPause: 4);
        Model? candidate = null;
        while (budget.Spent < lastChance)
        {
            _context.Statistics.Add("axiom-rounds");
            if (_search.Sketch(question.Assumptions, budget) is { } refuted)
            {
                return refuted;
            }

            var isGrowing = NewRound().TryMatch(null);
            if ((isGrowing && budget.Spent < nextModel) || FindModel(isGrowing ? modelWork : long.MaxValue) is not { } verdict)
            {
                continue;
            }

            if (verdict is not Verdict.Sat(var model))
            {
                return verdict;
            }

            var round = NewRound();
            if (round.TryMatch(candidate = model))
            {
                if (guesses.IsDue(round.LeastCost))
                {
                    round.Guess(model);
                }

                continue;
            }

            lastChance = Math.Min(lastChance, budget.Spent + patience);
            if (!round.TryRefute(model, out var confirmed))
            {
                return confirmed is null ? throw GiveUp() : new Verdict.Sat(confirmed);
            }
        }

        throw GiveUp();

        Round NewRound() =>
            new(question, _assertions, _store, _search.MatcherFor(_store.Lemmas), _solver, _context.Factory, budget);

        // The arithmetic may never settle where one more instance would end the matter, and the other way round.
        Verdict? FindModel(long allowance)
        {
            var before = budget.Spent;
            modelWork *= budget.TryWithin(allowance, () => _search.Check(question.Assumptions, budget), out var found) ? 1 : 2;
            nextModel = budget.Spent + Shares.ForMatching(budget.Spent - before);
            return found;
        }

        IncompleteException GiveUp() => new(new Realisation(candidate!, budget).Present());
    }
}

/// <summary>One check under axioms.</summary>
/// <param name="Assumptions">In prepared form.</param>
/// <param name="HasAxioms">False if there are only weakened operators.</param>
/// <param name="SeeksModels">Whether to go on when nothing more matches.</param>
/// <param name="Confirms">Whether a model satisfies the problem as it was written.</param>
internal sealed record AxiomQuestion(
    IReadOnlyList<Formula> Assumptions, bool HasAxioms, bool SeeksModels, Func<Model, Budget, bool> Confirms);
