using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Each automaton has its own order of tracks. When two meet, the new tracks of the second go next to the tracks that they
/// are constrained with. The order thus follows the problem, and keeps related tracks close, which keeps diagrams narrow.
/// </summary>
internal static class TrackOrder
{
    /// <summary>The tracks of both, those of the first in their order.</summary>
    public static ImmutableArray<Primary> Merge(ImmutableArray<Primary> first, ImmutableArray<Primary> second)
    {
        var merged = first.ToList();
        var place = second.Select(track => first.IndexOf(track)).FirstOrDefault(static index => index >= 0, first.Length);
        foreach (var track in second)
        {
            var known = merged.IndexOf(track);
            if (known < 0)
            {
                merged.Insert(place++, track);
            }
            else
            {
                place = known + 1;
            }
        }

        return merged.Count <= Automaton.MostTracks ? [.. merged] : throw new LimitReachedException(Limit.Memory);
    }

    /// <summary>The automaton with its tracks in the order that they have in a list, and their places in that list.</summary>
    public static (Automaton Automaton, int[] Places) Align(Automaton automaton, ImmutableArray<Primary> order, Budget budget)
    {
        int[] places = [.. automaton.Tracks.Select(track => order.IndexOf(track))];
        int[] sorted = [.. places.Order()];
        return (places.SequenceEqual(sorted) ? automaton : Reorder(automaton, [.. sorted.Select(i => order[i])], budget), sorted);
    }

    /// <summary>The automaton with its tracks in the order of their ids: the canonical form of its set.</summary>
    public static Automaton Canonical(Automaton automaton, Budget budget) =>
        Align(automaton, [.. automaton.Tracks.OrderBy(static track => track.Id)], budget).Automaton;

    private static Automaton Reorder(Automaton automaton, ImmutableArray<Primary> tracks, Budget budget)
    {
        var builder = new AutomatonBuilder(budget);
        int[] places = [.. automaton.Tracks.Select(track => tracks.IndexOf(track))];
        var images = budget.Allocate<Diagram>(automaton.Nodes.Length);
        for (var index = 0; index < images.Length; index++)
        {
            budget.Spend();
            var (track, low, high) = automaton.Nodes[index];
            images[index] = builder.Diagrams.Select(places[track], Image(low), Image(high));
        }

        foreach (var (kind, digits, separator) in automaton.States[builder.StateCount..])
        {
            builder[builder.NewState()] = new(kind, Image(digits), Image(separator));
        }

        return Minimisation.Of(builder.Build(automaton.Encoding, tracks, automaton.Initial), budget);

        Diagram Image(Diagram diagram) => diagram.IsLeaf ? diagram : images[diagram.Code];
    }
}
