using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

internal enum StateKind : byte
{
    /// <summary>Before the separator, where acceptance is not yet a question.</summary>
    Integer,
    Rejecting,
    Accepting,
}

/// <summary>A state with its transitions. After the separator, both diagrams are the same.</summary>
internal readonly record struct State(StateKind Kind, Diagram Digits, Diagram Separator)
{
    public static State Fraction(bool accepts, Diagram digits) =>
        new(accepts ? StateKind.Accepting : StateKind.Rejecting, digits, digits);
}

/// <summary>
/// A real vector automaton (section 4 of the paper), deterministic, complete and weak, as plain immutable data.
/// The separator has its own transitions, so a word that encodes no vector cannot even be read. The two sinks serve on both
/// sides of it; with no Real track they are all that follows it, and this is an automaton on finite words.
/// </summary>
/// <remarks>
/// Every operation takes and gives minimal automata, numbered canonically and with only the tracks that they test.
/// A track is usually a variable; the compiler also gives one to a floor, remainder or choice until it is projected.
/// </remarks>
internal sealed class Automaton(
    Encoding encoding,
    ImmutableArray<Primary> tracks,
    ArraySegment<State> states,
    ArraySegment<DiagramNode> nodes,
    StateId initial)
{
    /// <summary>Diagram operations recurse once for each track. Far fewer are practical in any case.</summary>
    public const int MostTracks = 1024;

    // The segments start where their arrays do.
    private readonly State[] _states = states.Array!;
    private readonly DiagramNode[] _nodes = nodes.Array!;
    private readonly int _stateCount = states.Count, _nodeCount = nodes.Count;
    private int[]? _distances;

    public Encoding Encoding { get; } = encoding;

    public ImmutableArray<Primary> Tracks { get; } =
        tracks.Length <= MostTracks ? tracks : throw new LimitReachedException(Limit.Memory);

    public StateId Initial { get; } = initial;

    public ReadOnlySpan<State> States => new(_states, 0, _stateCount);

    public ReadOnlySpan<DiagramNode> Nodes => new(_nodes, 0, _nodeCount);

    public bool IsEmpty => Initial == StateId.Reject;

    public bool IsUniversal => Initial == StateId.Accept;

    public bool HasReal => Tracks.Any(static track => track.Sort == Sort.Real);

    /// <summary>States and nodes together: the measure of what an operation on this automaton costs.</summary>
    public int Size => _stateCount + _nodeCount;

    public long Bytes => ((long)_states.Length * Unsafe.SizeOf<State>()) + ((long)_nodes.Length * Unsafe.SizeOf<DiagramNode>());

    public ref readonly State this[StateId state] => ref _states[state.Index];

    public ref readonly DiagramNode this[Diagram diagram] => ref _nodes[diagram.Code];

    /// <summary>The two sinks, with which every array of states begins.</summary>
    public static State[] Sinks() => [State.Fraction(false, Diagram.Reject), State.Fraction(true, Diagram.Accept)];

    public static Automaton Constant(Encoding encoding, bool value) =>
        new(encoding, [], Sinks(), ArraySegment<DiagramNode>.Empty, value ? StateId.Accept : StateId.Reject);

    /// <summary>The same automaton on other tracks, distinct and of the same sorts, at no cost.</summary>
    public Automaton Rename(Func<Primary, Primary> rename) =>
        new(Encoding, [.. Tracks.Select(rename)], new(_states, 0, _stateCount), new(_nodes, 0, _nodeCount), Initial);

    /// <summary>The same diagrams under other states.</summary>
    public Automaton WithStates(State[] others) => new(Encoding, Tracks, others, new(_nodes, 0, _nodeCount), Initial);

    /// <summary>The same automaton with little spare room in its arrays, for keeping.</summary>
    public Automaton Trimmed(Budget budget) =>
        new(Encoding, Tracks, Trim(_states, _stateCount, budget), Trim(_nodes, _nodeCount, budget), Initial);

    /// <summary>
    /// The <see cref="SeparatorDistances"/>, kept because one automaton meets many others on the assertion stack.
    /// Threads that share the automaton may each work them out; the first complete array is published, and never written again.
    /// </summary>
    public ImmutableArray<int> Distances(Budget budget) => ImmutableCollectionsMarshal.AsImmutableArray(
        LazyInitializer.EnsureInitialized(ref _distances, () => SeparatorDistances.Of(this, budget)));

    public int TrackOf(Diagram diagram) => diagram.IsLeaf ? DiagramBuilder.NoTrack : this[diagram].Track;

    /// <summary>What remains of the diagram for each digit on a track that is not below its top.</summary>
    public (Diagram Low, Diagram High) Branches(Diagram diagram, int track) =>
        TrackOf(diagram) == track ? (this[diagram].Low, this[diagram].High) : (diagram, diagram);

    /// <summary>Where a letter, with one digit for each track, leads.</summary>
    public StateId Follow(Diagram diagram, ReadOnlySpan<bool> letter)
    {
        while (!diagram.IsLeaf)
        {
            diagram = letter[this[diagram].Track] ? this[diagram].High : this[diagram].Low;
        }

        return diagram.Target;
    }

    /// <summary>Whether the arrays are equal. For one encoding and one order of tracks, equal sets have equal arrays.</summary>
    public bool IsIdenticalTo(Automaton other) => Encoding == other.Encoding && Initial == other.Initial
        && Tracks.SequenceEqual(other.Tracks) && States.SequenceEqual(other.States) && Nodes.SequenceEqual(other.Nodes);

    public override string ToString() => $"{_stateCount} states, {_nodeCount} nodes, {Tracks.Length} tracks";

    private static ArraySegment<T> Trim<T>(T[] items, int count, Budget budget)
    {
        if (items.Length - count <= count / 8)
        {
            return new(items, 0, count);
        }

        var copy = budget.Allocate<T>(count);
        items.AsSpan(0, count).CopyTo(copy);
        return copy;
    }
}
