using System.Runtime.CompilerServices;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The inner loop of the <see cref="Powerset"/>: it steps a set of diagrams, and replaces each node on an erased track by
/// both its children. A vertex is marked by a stamp, so a set is never sorted or cleared, and whether a vertex is new is
/// added to a count instead of being branched on, because no processor could predict it.
/// </summary>
internal sealed class Closure
{
    /// <summary>In place of a track: a node that stands for both its children, and a state that accepts everything.</summary>
    private const int Erased = -1, Universal = -2;

    private readonly Vertex[] _vertices;
    private readonly Diagram[] _work;
    private readonly int _stateCount;
    private readonly Budget _budget;
    private int _stamp;

    /// <param name="source">A minimal automaton.</param>
    /// <param name="places">The new number of each track, or -1 if it is erased.</param>
    /// <param name="keepsReal">If not, no fraction is left to read, and to accept one is to accept all.</param>
    /// <param name="budget">Counts the work.</param>
    public Closure(Automaton source, int[] places, bool keepsReal, Budget budget)
    {
        (_stateCount, _budget) = (source.States.Length, budget);
        (_vertices, _work) = (budget.Allocate<Vertex>(source.Size), budget.Allocate<Diagram>(source.Size + 1L));
        for (var state = 0; state < _stateCount; state++)
        {
            var (kind, digits, separator) = source.States[state];
            var isUniversal = state == StateId.Accept.Index || (!keepsReal && kind != StateKind.Integer);
            this[Diagram.To(new(state))] = new(isUniversal ? Universal : DiagramBuilder.NoTrack, digits, separator);
        }

        for (var node = 0; node < source.Nodes.Length; node++)
        {
            var (track, low, high) = source.Nodes[node];
            this[new(node)] = new(places[track], low, high);
        }
    }

    /// <summary>A copy for another thread, while the original is at rest.</summary>
    public Closure(Closure original, Budget budget)
    {
        (_stateCount, _stamp, _budget) = (original._stateCount, original._stamp, budget);
        _vertices = budget.Allocate<Vertex>(original._vertices.Length);
        _work = budget.Allocate<Diagram>(original._work.Length);
        original._vertices.CopyTo(_vertices, 0);
    }

    /// <summary>Recognises the latest set.</summary>
    public StampMatcher Matcher => new(this);

    /// <summary>
    /// A slot for the sets with the same greatest member. It lies in a cache line that was just read, and where a projection is
    /// nearly deterministic, few sets have to share one.
    /// </summary>
    public ref int SlotOf(Set set) => ref this[set.Greatest].Slot;

    private ref Vertex this[Diagram diagram] => ref _vertices[diagram.Code + _stateCount];

    public Set Of(ReadOnlySpan<Diagram> members)
    {
        var (stamp, count) = (NewStamp(), 0);
        foreach (var member in members)
        {
            count = Push(member, count, stamp);
        }

        return Close(count, stamp);
    }

    /// <summary>The set after a digit on its first kept track; or, with no track, after its states begin a letter.</summary>
    /// <param name="members">The set.</param>
    /// <param name="track">That track, or <see cref="DiagramBuilder.NoTrack"/>.</param>
    /// <param name="second">Whether the digit is a one, or the letter the separator.</param>
    public Set After(ReadOnlySpan<Diagram> members, int track, bool second)
    {
        var (stamp, count) = (NewStamp(), 0);
        foreach (var member in members)
        {
            ref var vertex = ref this[member];
            count = Push(vertex.Track != track ? member : second ? vertex.Second : vertex.First, count, stamp);
        }

        return Close(count, stamp);
    }

    // The rejecting sink is stamped from the start, which keeps it out of every set.
    private int NewStamp() =>
        this[Diagram.Reject].Stamp = ++_stamp < int.MaxValue ? _stamp : throw new LimitReachedException(Limit.Memory);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Push(Diagram diagram, int count, int stamp)
    {
        ref var vertex = ref this[diagram];
        _work[count] = diagram;
        count += vertex.Stamp != stamp ? 1 : 0;
        vertex.Stamp = stamp;
        return count;
    }

    /// <summary>Works through the list, and gathers what is kept at its front.</summary>
    private Set Close(int count, int stamp)
    {
        var (kept, hash, top, greatest) = (0, 0UL, DiagramBuilder.NoTrack, int.MinValue);
        for (var next = 0; next < count; next++)
        {
            var member = _work[next];
            ref var vertex = ref this[member];
            if (vertex.Track == Erased)
            {
                count = Push(vertex.Second, Push(vertex.First, count, stamp), stamp);
            }
            else
            {
                _work[kept++] = member;
                hash += Hash.Scatter(member.Code);
                (top, greatest) = (Math.Min(top, vertex.Track), Math.Max(greatest, member.Code));
            }
        }

        _budget.Spend(3 + (count / 5));
        return new(_work.AsSpan(0, kept), hash, top, new(greatest));
    }

    /// <summary>A set in no particular order, valid until the next one is made.</summary>
    public readonly ref struct Set(ReadOnlySpan<Diagram> items, ulong hash, int track, Diagram greatest)
    {
        public ReadOnlySpan<Diagram> Items { get; } = items;

        public ulong Hash { get; } = hash;

        /// <summary>The first kept track that a member tests, or <see cref="DiagramBuilder.NoTrack"/> if none does.</summary>
        public int Track { get; } = track;

        public Diagram Greatest { get; } = greatest;

        /// <summary>The sink that the set stands for, if it does for one.</summary>
        public Diagram? Sink => Track == Universal ? Diagram.Accept : Items.IsEmpty ? Diagram.Reject : null;
    }

    public readonly struct StampMatcher(Closure closure) : SequenceTable.IMatcher
    {
        public bool Matches(ReadOnlySpan<Diagram> stored, ReadOnlySpan<Diagram> sought)
        {
            foreach (var member in stored)
            {
                if (closure[member].Stamp != closure._stamp)
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>A node with its low and high child, or a state with its digits and its separator.</summary>
    private record struct Vertex(int Track, Diagram First, Diagram Second)
    {
        public int Stamp, Slot;
    }
}
