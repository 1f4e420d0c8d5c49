using System.Collections.Immutable;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>
/// Looks over an assignment of the ground solver: what is in focus, and which instances the patterns call for that have not been
/// made. Instances count as the same if their terms are equal in this assignment.
/// </summary>
internal sealed partial class Matcher
{
    /// <summary>So many matches of one axiom are enough to choose a round's instances from.</summary>
    private const int MostMatches = 2000;

    private readonly Core _core;
    private readonly Terms _terms;
    private readonly TermIndex _index;
    private readonly Entailment _entailment;
    private readonly Dictionary<Axiom, Trigger[]> _triggers = [];

    // By a hash of the axiom and the classes of the terms. A clash would only lose an instance.
    private readonly Dictionary<ulong, Tracker?> _instances = [];

    // Of the axiom that is being matched, the new matches and the last generation that is still wanted.
    private List<Match> _matches = [];
    private int _horizon;

    public Matcher(Core core, Terms terms, Scoped<Lemma> lemmas)
    {
        (_core, _terms, _lemmas, _index) = (core, terms, new(lemmas), new(terms));
        (Focus, _entailment) = (new(core, terms, _index), new(core, terms, _index));
    }

    public Focus Focus { get; }

    /// <summary>The terms in focus that stand under an application or in an equality.</summary>
    public IEnumerable<Sighting> Terms =>
        _index.All.ToArray().Select(term => new Sighting(_terms[term].Source!, _index.GenerationOf(term) ?? 0));

    private Budget Budget => _core.Encoder.Budget;

    /// <summary>Brings some formulas into focus, and the lemmas that follow from there.</summary>
    /// <param name="roots">Formulas that are true in the assignment.</param>
    /// <param name="model">If the assignment has one, patterns also match numbers that are equal in it.</param>
    public void Survey(IEnumerable<Formula> roots, Model? model)
    {
        TrackNewLemmas();
        Focus.Clear();
        _index.Clear(model);
        foreach (var root in roots)
        {
            Focus.Justify(Focus.ItemOf(root), 0, Budget);
        }

        PutLemmasToSleep();
        WakeLemmas();
    }

    /// <summary>The instances that the axioms in focus call for, up to a generation.</summary>
    public List<Match> Match(int lastGeneration)
    {
        List<Match> all = [];
        int before;
        do
        {
            before = _index.All.Length;
            for (var next = 0; next < Focus.Notable.Count; next++)
            {
                if (Focus.Notable[next] is (Axiom axiom, var generation))
                {
                    all.AddRange(MatchesOf(axiom, generation, lastGeneration));
                }
            }

            WakeLemmas();
        }
        while (all.Count == 0 && _index.All.Length > before);
        return all;
    }

    /// <summary>The numeral that the E-graph has made a term equal to, if any.</summary>
    public Rational? NumeralOf(Node term) => _index.NumeralOf(_terms.Known(term));

    /// <summary>Whether an instance neither has been made nor is known to hold. It then counts as made.</summary>
    public bool IsNews(Axiom axiom, ImmutableArray<Node> bindings)
    {
        var vertices = VerticesOf(bindings);
        return _instances.TryAdd(KeyOf(axiom, vertices), null) && _entailment.Judge(axiom, vertices, Budget) != true;
    }

    private Trigger[] TriggersOf(Axiom axiom) => _triggers.GetValueOrDefault(axiom) ?? (_triggers[axiom] =
    [
        .. new TriggerInference(axiom, Budget).Patterns()
            .Select(pattern => new Trigger(axiom, pattern, _core, _terms, _index))
            .Where(static trigger => trigger.IsUsable),
    ]);

    private List<Match> MatchesOf(Axiom axiom, int since, int lastGeneration)
    {
        _matches.Clear();
        _horizon = lastGeneration;
        foreach (var trigger in TriggersOf(axiom))
        {
            trigger.Match(Receive, since, Budget);
        }

        return _matches;
    }

    private void Receive(Trigger trigger, ReadOnlySpan<Vertex> registers, int generation)
    {
        var key = (ulong)trigger.Axiom.Id;
        foreach (var register in trigger.Bindings)
        {
            key = Mix(key, registers[register]);
        }

        generation += trigger.Axiom.Hints.Delay;
        if (!_instances.TryGetValue(key, out var made) && generation <= _horizon)
        {
            _instances[key] = null;
            Propose(trigger, registers, generation);
        }
        else if (made is { IsAwake: false })
        {
            made.Triggers = Pick(registers, trigger.Tops);
            Wake(made, generation);
        }
    }

    /// <summary>Lists a match unless its instance is known to hold. Of too many, the older half stays.</summary>
    private void Propose(Trigger trigger, ReadOnlySpan<Vertex> registers, int generation)
    {
        var bindings = Pick(registers, trigger.Bindings);
        var truth = _entailment.Judge(trigger.Axiom, bindings, Budget);
        if (truth == true)
        {
            return;
        }

        Budget.Spend(16);
        var tops = TermsOf(Pick(registers, trigger.Tops));
        _matches.Add(new(trigger.Axiom, TermsOf(bindings), tops, generation, IsConflict: truth == false));
        if (_matches.Count > MostMatches)
        {
            _matches = [.. _matches.OrderBy(static match => match.Generation).Take(MostMatches / 2)];
            _horizon = _matches[^1].Generation - 1;
        }
    }

    private static Vertex[] Pick(ReadOnlySpan<Vertex> registers, int[] places)
    {
        var picked = new Vertex[places.Length];
        for (var place = 0; place < places.Length; place++)
        {
            picked[place] = registers[places[place]];
        }

        return picked;
    }

    private ulong KeyOf(Axiom axiom, Vertex[] bindings) => bindings.Aggregate((ulong)axiom.Id, Mix);

    private ulong Mix(ulong key, Vertex term) =>
        unchecked((ulong.RotateLeft(key * 0x9E3779B97F4A7C15, 29) + (uint)_index.Graph.RootOf(term).Index) * 0xBF58476D1CE4E5B9);

    private Vertex[] VerticesOf(ImmutableArray<Node> nodes) => [.. nodes.Select(_terms.VertexOf)];

    private ImmutableArray<Node> TermsOf(Vertex[] vertices) => [.. vertices.Select(vertex => _terms[vertex].Source!)];
}
