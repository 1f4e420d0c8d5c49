using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>Draws the lemmas that one assignment calls for.</summary>
internal sealed class Round(
    AxiomQuestion question,
    IEnumerable<Formula> assertions,
    LemmaStore store,
    Matcher matcher,
    IPureSolver solver,
    FormulaFactory factory,
    Budget budget)
{
    /// <summary>If all matches cost this much, they may well be a loop, and hide that something else is needed.</summary>
    public const int StaleCost = 6;

    /// <summary>Where a matching loop is cut off.</summary>
    private const int LastGeneration = 100;

    /// <summary>A round takes the matches of the few lowest costs, and no more than so many of those.</summary>
    private const int CostsPerRound = 3, InstancesPerRound = 1000;

    /// <summary>So many instances of one axiom put its next ones off by a generation.</summary>
    private const int InstancesPerGeneration = 12;

    private const int MostGuessedVariables = 2;

    /// <summary>That of the cheapest match.</summary>
    public int LeastCost { get; private set; }

    private List<Axiom> Axioms =>
        [.. matcher.Focus.Notable.Select(static seen => seen.Node).OfType<Axiom>().Where(axiom => !store.IsLaw(axiom))];

    /// <summary>Adds witnesses, facts and the instances of matches, and says whether there were any. This comes first.</summary>
    public bool TryMatch(Model? model)
    {
        matcher.Survey(assertions.Concat(question.Assumptions), model);
        var before = store.Lemmas.LastSerial;
        var byAxiom = matcher.Match(LastGeneration).GroupBy(static match => match.Axiom);
        var agenda = byAxiom.SelectMany(WithCosts).OrderBy(static entry => entry.Cost).Take(InstancesPerRound).ToList();
        LeastCost = agenda is [var first, ..] ? first.Cost : 0;

        store.Explain(matcher.Focus.Notable, question.HasAxioms, budget);
        TryAdd(ProductLemmas.OnNumerals(matcher, factory));
        TryAdd(agenda.TakeWhile(entry => entry.Cost < LeastCost + CostsPerRound).Select(static entry => entry.Match));
        return store.Lemmas.LastSerial > before;
    }

    /// <summary>While matching goes on: refutes wrong products, and tries small axioms on the terms of the assertions.</summary>
    public void Guess(Model candidate)
    {
        TryRefuteProducts(candidate);
        if (question.SeeksModels)
        {
            var search = new InstanceSearch(matcher, candidate, solver, factory, budget, lastGeneration: 0);
            TryAdd(Axioms.Where(static axiom => axiom.Variables.Count <= MostGuessedVariables).SelectMany(search.Enumerate));
        }
    }

    /// <summary>When nothing matches: adds lemmas that a candidate does not know, and says whether there were any.</summary>
    /// <param name="candidate">The model of the assignment.</param>
    /// <param name="confirmed">If there were none, a proper model, if one was found.</param>
    public bool TryRefute(Model candidate, out Model? confirmed)
    {
        confirmed = null;
        if (TryRefuteProducts(candidate))
        {
            return true;
        }

        if (Axioms is var axioms && axioms.Count > 0 && !question.SeeksModels)
        {
            return false;
        }

        var search = new InstanceSearch(matcher, candidate, solver, factory, budget, lastGeneration: int.MaxValue);
        var trial = new Trial(axioms, candidate, search, factory, budget);
        confirmed = trial.Confirm(question.Confirms);
        return confirmed is null && (TryAdd(trial.Counterexamples) || TryAdd(trial.Guesses()));
    }

    /// <summary>Old generations go first. An axiom with many instances waits, so that its loop starves no long chain.</summary>
    private IEnumerable<(Match Match, int Cost)> WithCosts(IGrouping<Axiom, Match> matches)
    {
        var count = matcher.CountOf(matches.Key);
        return matches.OrderBy(Age).Select(match => (match, Age(match) + (count++ / InstancesPerGeneration)));

        static int Age(Match match) => match.IsConflict ? 0 : match.Generation;
    }

    private bool TryRefuteProducts(Model candidate) =>
        TryAdd(new ProductLemmas(matcher.Focus, new(candidate), factory, budget).Find());

    private bool TryAdd(IEnumerable<Lemma> lemmas) => lemmas.Aggregate(false, (any, lemma) => store.Add(lemma, budget) | any);

    private bool TryAdd(IEnumerable<Match> matches) => TryAdd(matches.Select(match => store.InstanceOf(match, budget)));
}
