using SmtRva.Ground;
using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// The search on formulas with axioms or weakened operators, in rounds. Each finds an assignment in which those are opaque, and
/// adds the lemmas that it calls for. Most rounds stop short of a model, since matching needs none. A refutation stands. A model
/// has to be confirmed, and when nothing is left to try the answer is an <see cref="IncompleteException"/>.
/// </summary>
internal sealed class AxiomEngine
{
    /// <summary>Where a matching loop is cut off.</summary>
    private const int LastGeneration = 100;

    /// <summary>A round takes the matches of the oldest few generations, and about so many of those.</summary>
    private const int GenerationsPerRound = 3, InstancesPerRound = 1000;

    /// <summary>So many instances of one axiom put its next ones off by a generation.</summary>
    private const int InstancesPerGeneration = 32;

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

    /// <exception cref="IncompleteException">Nothing more was found to try.</exception>
    public Verdict Check(AxiomQuestion question, Budget budget)
    {
        _store.TakeAssertions();
        var (nextModel, modelWork, lastChance) = (budget.Spent + Shares.FirstModel, Shares.FirstModel, long.MaxValue);
        for (Model? candidate = null; ; _context.Statistics.Add("axiom-rounds"))
        {
            if (budget.Spent > lastChance)
            {
                throw new IncompleteException(new Realisation(candidate!, budget).Present());
            }

            if (_search.Sketch(question.Assumptions, budget) is { } refuted)
            {
                return refuted;
            }

            var isGrowing = TryMatch(question, null, budget);
            if (isGrowing && budget.Spent < nextModel)
            {
                continue;
            }

            // The arithmetic may never settle where one more instance would end the matter, and the other way round.
            var before = budget.Spent;
            if (!budget.TryWithin(isGrowing ? modelWork : long.MaxValue, () =>
                _search.Check(question.Assumptions, budget), out var verdict))
            {
                (modelWork, nextModel) = (2 * modelWork, budget.Spent + Shares.ForMatching(modelWork));
                continue;
            }

            nextModel = budget.Spent + Shares.ForMatching(budget.Spent - before);
            if (verdict is not Verdict.Sat(var model))
            {
                return verdict;
            }

            if (TryMatch(question, candidate = model, budget))
            {
                continue;
            }

            lastChance = Math.Min(
                lastChance, budget.Spent + (question.SeeksModels ? Shares.AfterSaturation : Shares.AfterSaturation / 3));
            if (!TryRefuteProducts(model, budget) && Conclude(question, model, budget) is { } confirmed)
            {
                return new Verdict.Sat(confirmed);
            }
        }
    }

    private Matcher Matcher => _search.MatcherFor(_store.Lemmas);

    /// <summary>Adds the facts and the instances that the last assignment calls for, and says whether there were any.</summary>
    private bool TryMatch(AxiomQuestion question, Model? model, Budget budget)
    {
        Matcher.Survey(_assertions.Concat(question.Assumptions), model);
        var (matches, before) = (Matcher.Match(LastGeneration), _store.Lemmas.LastSerial);
        _store.Explain(Matcher.Focus.Notable, question.HasAxioms, budget);
        ProductLemmas.OnNumerals(Matcher, _context.Factory).ForEach(lemma => _store.Add(lemma, budget));
        foreach (var match in Choose(matches))
        {
            _store.Instantiate(match, budget);
        }

        return _store.Lemmas.LastSerial > before;
    }

    /// <summary>
    /// Old generations go first, and an axiom with many instances waits, so that its loop cannot starve a long chain.
    /// </summary>
    private IEnumerable<Match> Choose(List<Match> matches)
    {
        var ranked = matches.GroupBy(static match => match.Axiom).SelectMany(group => group
            .OrderBy(static match => match.IsConflict ? 0 : match.Generation)
            .Select((match, place) =>
                (Match: match,
                    Cost: (match.IsConflict
                        ? 0
                        : match.Generation) + ((Matcher.CountOf(group.Key) + place) / InstancesPerGeneration))))
            .OrderBy(static each => each.Cost).Take(InstancesPerRound).ToList();
        return ranked.TakeWhile(each => each.Cost < ranked[0].Cost + GenerationsPerRound).Select(static each => each.Match);
    }

    private bool TryRefuteProducts(Model candidate, Budget budget)
    {
        var lemmas = new ProductLemmas(Matcher.Focus, new(candidate), _context.Factory, budget).Find();
        _context.Statistics.Add("product-lemmas", lemmas.Count);
        return lemmas.FindAll(lemma => _store.Add(lemma, budget)).Count > 0;
    }

    /// <summary>A confirmed model, or null after adding instances that the candidate did not know.</summary>
    private Model? Conclude(AxiomQuestion question, Model candidate, Budget budget)
    {
        var axioms = Matcher.Focus.Notable.Select(static seen => seen.Node).OfType<Axiom>().Where(axiom => !_store.IsLaw(axiom))
            .ToList();
        if (axioms.Count == 0 || question.SeeksModels)
        {
            var trial = new Trial(
                axioms, candidate, new(Matcher, candidate, _solver, _context.Factory, budget), _context.Factory, budget);
            if (trial.Confirm(question.Confirms) is { } model)
            {
                return model;
            }

            if (TryInstantiate(trial.Counterexamples) || TryInstantiate(trial.Guesses()))
            {
                return null;
            }
        }

        throw new IncompleteException(new Realisation(candidate, budget).Present());

        bool TryInstantiate(List<Match> matches) => matches.FindAll(match => _store.Instantiate(match, budget)).Count > 0;
    }
}

/// <summary>One check under axioms.</summary>
/// <param name="Assumptions">In prepared form.</param>
/// <param name="HasAxioms">False if there are only weakened operators.</param>
/// <param name="SeeksModels">Whether to go on when nothing more matches.</param>
/// <param name="Confirms">Whether a model satisfies the problem as it was written.</param>
internal sealed record AxiomQuestion(
    IReadOnlyList<Formula> Assumptions, bool HasAxioms, bool SeeksModels, Func<Model, Budget, bool> Confirms);
