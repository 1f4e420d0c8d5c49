using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// What every automaton promises, as checks that only debug builds run. They count no work, so both builds give the same
/// replies, and they pass over large automata.
/// </summary>
internal static class Invariants
{
    /// <summary>The greatest size for a check in linear time, and the most states for one in quadratic time.</summary>
    private const int LargestSize = 5_000, MostStates = 40;

    private const int SampleLetters = 6;

    /// <summary>Diagrams are ordered, a word has one separator, and all the states of a loop agree on acceptance.</summary>
    [Conditional("DEBUG")]
    public static void CheckWellFormed(Automaton automaton)
    {
        if (automaton.Size > LargestSize)
        {
            return;
        }

        Debug.Assert(automaton.States.StartsWith(Automaton.Sinks()), "The sinks come first.");
        Debug.Assert(automaton.Tracks.Distinct().Count() == automaton.Tracks.Length, "Tracks are distinct.");
        var reads = new Reads[automaton.Nodes.Length];
        for (var index = 0; index < reads.Length; index++)
        {
            var (track, low, high) = automaton.Nodes[index];
            Debug.Assert(low != high && low.Code < index && high.Code < index, "Children differ, and come earlier.");
            Debug.Assert(track < automaton.TrackOf(low) && track < automaton.TrackOf(high), "Tracks increase along a path.");
            reads[index] = Of(low) | Of(high) | (automaton.Tracks[track].Sort == Sort.Real ? Reads.Nothing : Reads.IntegerTrack);
        }

        foreach (var (kind, digits, separator) in automaton.States)
        {
            Debug.Assert(!Of(separator).HasFlag(Reads.IntegerState), "A separator ends the integer part.");
            Debug.Assert(
                kind == StateKind.Integer
                    ? !Of(digits).HasFlag(Reads.FractionState)
                    : digits == separator && !Of(digits).HasFlag(Reads.IntegerTrack),
                "Only a separator ends the integer part, and only Reals have fractions.");
        }

        var components = Components.Of(automaton, new());
        foreach (var vertex in components.Reachable)
        {
            Debug.Assert(
                !components.Graph.IsState(vertex)
                    || automaton.States[vertex].Kind == automaton.States[FirstState(components[components.Of(vertex)])].Kind,
                "The automaton is weak.");
        }

        int FirstState(ReadOnlySpan<int> members) => members[members.IndexOfAnyInRange(0, automaton.States.Length - 1)];

        Reads Of(Diagram diagram) => !diagram.IsLeaf ? reads[diagram.Code]
            : diagram.IsSink ? Reads.Nothing
            : automaton[diagram.Target].Kind == StateKind.Integer ? Reads.IntegerState : Reads.FractionState;
    }

    /// <summary>Nothing is unreachable, idle or there twice, and Moore's algorithm tells all states apart.</summary>
    [Conditional("DEBUG")]
    public static void CheckMinimal(Automaton automaton)
    {
        if (automaton.Size > LargestSize)
        {
            return;
        }

        CheckWellFormed(automaton);
        var nodes = automaton.Nodes.ToArray();
        Debug.Assert(Components.Of(automaton, new()).Reachable.Length == automaton.Size, "Everything is reachable.");
        Debug.Assert(nodes.Distinct().Count() == nodes.Length, "No node repeats another.");
        Debug.Assert(nodes.DistinctBy(static node => node.Track).Count() == automaton.Tracks.Length, "No track is idle.");
        Debug.Assert(
            automaton.States.Length > MostStates || ClassesOf(automaton) == automaton.States.Length,
            "No two states are equivalent.");
    }

    /// <summary>One more copy of the sign changes nothing, on a sample of letters. The automaton is minimal.</summary>
    [Conditional("DEBUG")]
    public static void CheckPadding(Automaton automaton)
    {
        for (var sample = 0; sample < SampleLetters && automaton.Size <= LargestSize; sample++)
        {
            var bits = sample < 2 ? (ulong)-sample : Hash.Scatter(sample + automaton.Size);
            bool[] sign = [.. automaton.Tracks.Select((_, track) => bits << track >> 63 == 1)];
            if (automaton.Encoding.Order == DigitOrder.HighFirst)
            {
                var state = automaton.Follow(automaton[automaton.Initial].Digits, sign);
                Debug.Assert(automaton.Follow(automaton[state].Digits, sign) == state, "A leading sign may be repeated.");
                continue;
            }

            foreach (var (kind, digits, separator) in automaton.States)
            {
                Debug.Assert(
                    kind != StateKind.Integer
                        || automaton.Follow(automaton[automaton.Follow(digits, sign)].Separator, sign)
                        == automaton.Follow(separator, sign),
                    "A trailing sign may be repeated.");
            }
        }
    }

    private static int ClassesOf(Automaton automaton)
    {
        var classes = Array.ConvertAll(automaton.States.ToArray(), static state => (int)state.Kind);
        for (var count = 0; ;)
        {
            var (diagrams, images) = (new DiagramBuilder(new()), new List<Diagram>());
            foreach (var (track, low, high) in automaton.Nodes)
            {
                images.Add(diagrams.Intern(track, Image(low), Image(high)));
            }

            var signatures =
                automaton.States.ToArray().Select((s, index) => (classes[index], Image(s.Digits), Image(s.Separator))).ToList();
            var distinct = signatures.Distinct().ToList();
            if (distinct.Count == count)
            {
                return count;
            }

            (classes, count) = ([.. signatures.Select(signature => distinct.IndexOf(signature))], distinct.Count);

            Diagram Image(Diagram diagram) =>
                diagram.IsLeaf ? Diagram.To(new(classes[diagram.Target.Index])) : images[diagram.Code];
        }
    }

    /// <summary>What a diagram tests and leads to, beside Reals and sinks.</summary>
    [Flags]
    private enum Reads
    {
        Nothing = 0,
        IntegerTrack = 1,
        IntegerState = 2,
        FractionState = 4,
    }
}
