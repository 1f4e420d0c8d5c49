using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The vertices of the product of any number of automata, numbered as they are met. A tuple holds one diagram of each
/// factor; it is a state of the product when all are leaves. Tuples in which some factor rejects are all <see cref="Dead"/>.
/// </summary>
internal sealed class TupleSpace
{
    public const int Dead = -1;

    private readonly int[][] _places;
    private readonly SequenceTable _tuples;
    private readonly Diagram[] _scratch;
    private readonly Budget _budget;

    public TupleSpace(IReadOnlyList<Automaton> factors, Budget budget)
    {
        Tracks = factors.OrderByDescending(static factor => factor.Size)
            .Aggregate(ImmutableArray<Primary>.Empty, static (tracks, factor) => TrackOrder.Merge(tracks, factor.Tracks));
        var aligned = factors.Select(factor => TrackOrder.Align(factor, Tracks, budget)).ToList();
        (Factors, _places) = ([.. aligned.Select(static a => a.Automaton)], [.. aligned.Select(static a => a.Places)]);
        (_tuples, _budget) = (new(budget), budget);
        _scratch = Array.ConvertAll(Factors, static factor => Diagram.To(factor.Initial));
        Initial = Intern();
    }

    public Automaton[] Factors { get; }

    public ImmutableArray<Primary> Tracks { get; }

    public int Initial { get; }

    public ReadOnlySpan<Diagram> this[int tuple] => _tuples[tuple];

    /// <summary>The first track that the tuple tests, or <see cref="DiagramBuilder.NoTrack"/> if it is a state.</summary>
    public int TrackOf(int tuple)
    {
        var members = _tuples[tuple];
        var top = DiagramBuilder.NoTrack;
        for (var factor = 0; factor < members.Length; factor++)
        {
            top = Math.Min(top, TrackOf(factor, members[factor]));
        }

        return top;
    }

    /// <summary>Whether some member of a state is of the given kind.</summary>
    public bool HasKind(int state, StateKind kind)
    {
        var members = _tuples[state];
        for (var factor = 0; factor < members.Length; factor++)
        {
            if (Factors[factor][members[factor].Target].Kind == kind)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The root of a state's diagram for digits or for the separator.</summary>
    public int Root(int state, bool separator)
    {
        var members = _tuples[state];
        for (var factor = 0; factor < members.Length; factor++)
        {
            ref readonly var member = ref Factors[factor][members[factor].Target];
            _scratch[factor] = separator ? member.Separator : member.Digits;
        }

        return Intern();
    }

    /// <summary>What remains of a tuple for a digit on its first track.</summary>
    public int Branch(int tuple, int track, bool digit)
    {
        var members = _tuples[tuple];
        for (var factor = 0; factor < members.Length; factor++)
        {
            var (automaton, member) = (Factors[factor], members[factor]);
            _scratch[factor] = TrackOf(factor, member) != track ? member : digit ? automaton[member].High : automaton[member].Low;
        }

        return Intern();
    }

    private int TrackOf(int factor, Diagram member) =>
        member.IsLeaf ? DiagramBuilder.NoTrack : _places[factor][Factors[factor][member].Track];

    private int Intern()
    {
        _budget.Spend(2 + (_scratch.Length / 3));
        var hash = 0UL;
        foreach (var member in _scratch)
        {
            if (member == Diagram.Reject)
            {
                return Dead;
            }

            hash = (hash * Hash.Golden) + Hash.Scatter(member.Code);
        }

        return _tuples.Intern(_scratch, hash, default(InOrder)).Id;
    }

    private readonly struct InOrder : SequenceTable.IMatcher
    {
        public bool Matches(ReadOnlySpan<Diagram> stored, ReadOnlySpan<Diagram> sought) => stored.SequenceEqual(sought);
    }
}
