using System.Collections.Immutable;
using System.Runtime.InteropServices;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>
/// Looks over an assignment of the ground solver: what is in focus, and which instances the patterns call for that have not been
/// made. Instances count as the same if their terms are equal in this assignment.
/// </summary>
internal sealed class Matcher
{
    /// <summary>So many matches of one axiom are enough to choose a round's instances from.</summary>
    private const int MostMatches = 2000;

    private readonly Core _core;
    private readonly Terms _terms;
    private readonly TermIndex _index;
    private readonly Entailment _entailment;
    private readonly Scoped<Lemma>.Follower _lemmas;
    private readonly Scoped<Tracker> _trackers = new();
    private readonly Dictionary<Axiom, Trigger[]> _triggers = [];

    // By a hash of the axiom and the classes of the terms. A clash would only lose an instance.
    private readonly Dictionary<ulong, Tracker?> _instances = [];
    private readonly List<Tracker> _dormant = [];
    private readonly Dictionary<Node, int> _awake = [];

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
        foreach (var (lemma, level, _, _) in _lemmas.News())
        {
            _trackers.Add(new(lemma, Focus.ItemOf(lemma.Formula), Focus.ItemOf(lemma.Subject), VerticesOf(lemma.Bindings))
            {
                Triggers = VerticesOf(lemma.Triggers),
            }, level);
        }

        Focus.Clear();
        _index.Clear(model);
        _instances.Clear();
        _dormant.Clear();
        _awake.Clear();
        foreach (var root in roots)
        {
            Focus.Justify(Focus.ItemOf(root), 0, Budget);
        }

        foreach (var (tracker, _, _, _) in _trackers.Entries)
        {
            tracker.IsAwake = false;
            _dormant.Add(tracker);
            if (tracker.Lemma is { Subject: Axiom axiom, Bindings: [_, ..] })
            {
                _instances[KeyOf(axiom, tracker.Bindings)] = tracker;
            }
        }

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
                    _matches.Clear();
                    _horizon = lastGeneration;
                    Match(axiom, generation);
                    all.AddRange(_matches);
                }
            }

            WakeLemmas();
        }
        while (all.Count == 0 && _index.All.Length > before);
        return all;
    }

    /// <summary>How many instances of an axiom are in focus.</summary>
    public int CountOf(Axiom axiom) => _awake.GetValueOrDefault(axiom);

    /// <summary>The numeral that the E-graph has made a term equal to, if any.</summary>
    public Rational? NumeralOf(Node term) =>
        _terms.Known(term) is { IsNone: false } vertex
            && _terms[_index.Graph.RootOf(vertex)].Number is { IsConstant: true } numeral
            ? numeral.Constant
            : null;

    /// <summary>Whether an instance neither has been made nor is known to hold. It then counts as made.</summary>
    public bool IsNews(Axiom axiom, ImmutableArray<Node> bindings) => VerticesOf(bindings) is var vertices
        && _instances.TryAdd(KeyOf(axiom, vertices), null) && _entailment.Judge(axiom, vertices, Budget) != true;

    private void Match(Axiom axiom, int since)
    {
        if (!_triggers.TryGetValue(axiom, out var triggers))
        {
            _triggers[axiom] = triggers =
            [
                .. new TriggerInference(axiom, Budget).Patterns()
                    .Select(pattern => new Trigger(axiom, pattern, _core, _terms, _index))
                    .Where(static trigger => trigger.IsUsable),
            ];
        }

        foreach (var trigger in triggers)
        {
            trigger.Match(Receive, since, Budget);
        }
    }

    private void Receive(Trigger trigger, ReadOnlySpan<Vertex> registers, int generation)
    {
        var (axiom, key) = (trigger.Axiom, (ulong)trigger.Axiom.Id);
        foreach (var register in trigger.Bindings)
        {
            key = Mix(key, registers[register]);
        }

        generation += Math.Max(1, axiom.Hints.Weight);
        if (_instances.TryGetValue(key, out var made))
        {
            if (made is { IsAwake: false })
            {
                made.Triggers = Pick(registers, trigger.Tops);
                Wake(made, generation);
            }
        }
        else if (generation <= _horizon && _instances.TryAdd(key, null) && Pick(registers, trigger.Bindings) is var bindings
            && _entailment.Judge(axiom, bindings, Budget) is not true and var truth)
        {
            Budget.Spend(16);
            _matches.Add(new(axiom, TermsOf(bindings), TermsOf(Pick(registers, trigger.Tops)), generation, truth == false));
            if (_matches.Count > MostMatches)
            {
                _matches = [.. _matches.OrderBy(static match => match.Generation).Take(MostMatches / 2)];
                _horizon = _matches[^1].Generation - 1;
            }
        }
    }

    /// <summary>A lemma mostly comes after those that bring in its triggers, so few passes are needed.</summary>
    private void WakeLemmas()
    {
        do
        {
            Budget.Spend(_dormant.Count);
        }
        while (_dormant.RemoveAll(TryWake) > 0);
    }

    private bool TryWake(Tracker tracker)
    {
        var generation = tracker.IsAwake ? null : Focus.GenerationOf(tracker.Subject, tracker.Lemma.Subject);
        for (var place = 0; place < tracker.Triggers.Length && generation is { } latest; place++)
        {
            generation = _index.GenerationOf(tracker.Triggers[place]) is { } own ? Math.Max(own, latest) : null;
        }

        if (generation is not null)
        {
            Wake(tracker, generation.Value + tracker.Lemma.Delay);
        }

        return tracker.IsAwake;
    }

    private void Wake(Tracker tracker, int generation)
    {
        tracker.IsAwake = true;
        CollectionsMarshal.GetValueRefOrAddDefault(_awake, tracker.Lemma.Subject, out _)++;
        Focus.Justify(tracker.Formula, generation, Budget);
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

    /// <summary>A lemma in the terms of this ground solver.</summary>
    private sealed record Tracker(Lemma Lemma, Focus.Item Formula, Focus.Item Subject, Vertex[] Bindings)
    {
        public required Vertex[] Triggers { get; set; }

        public bool IsAwake { get; set; }
    }
}
