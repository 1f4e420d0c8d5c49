using System.Runtime.InteropServices;
using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

// The lemmas that have been drawn. Each sleeps at the start of a survey, and wakes once its subject and triggers are in focus.
internal sealed partial class Matcher
{
    private readonly Scoped<Lemma>.Follower _lemmas;
    private readonly Scoped<Tracker> _trackers = new();
    private readonly List<Tracker> _dormant = [];

    // By subject, how many lemmas are awake.
    private readonly Dictionary<Node, int> _awake = [];

    /// <summary>How many instances of an axiom are in focus.</summary>
    public int CountOf(Axiom axiom) => _awake.GetValueOrDefault(axiom);

    private void TrackNewLemmas()
    {
        foreach (var (lemma, level, _, _) in _lemmas.News())
        {
            var (formula, subject) = (Focus.ItemOf(lemma.Formula), Focus.ItemOf(lemma.Subject));
            Tracker tracker = new(lemma, formula, subject, VerticesOf(lemma.Bindings)) { Triggers = VerticesOf(lemma.Triggers) };
            _trackers.Add(tracker, level);
        }
    }

    /// <summary>Also files the instances among them under the classes that their terms have now.</summary>
    private void PutLemmasToSleep()
    {
        _instances.Clear();
        _dormant.Clear();
        _awake.Clear();
        foreach (var (tracker, _, _, _) in _trackers.Entries)
        {
            tracker.IsAwake = false;
            _dormant.Add(tracker);
            if (tracker.Lemma is { Subject: Axiom axiom, Bindings: [_, ..] })
            {
                _instances[KeyOf(axiom, tracker.Bindings)] = tracker;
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

    /// <summary>A lemma in the terms of this ground solver.</summary>
    private sealed record Tracker(Lemma Lemma, Focus.Item Formula, Focus.Item Subject, Vertex[] Bindings)
    {
        public required Vertex[] Triggers { get; set; }

        public bool IsAwake { get; set; }
    }
}
