using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Which states of a minimal automaton on integers accept more than which. A subset needs only its maximal members, an
/// antichain (De Wulf, Doyen, Henzinger and Raskin, CAV 2006): of the carries of one inequation, only the best.
/// </summary>
/// <remarks>The relation is a greatest fixed point over all pairs of states, kept as one bit set for each state.</remarks>
internal sealed class Dominance
{
    /// <summary>The bit sets of this many states take 32 MB.</summary>
    public const int MostStates = 1 << 14;

    private readonly Automaton _automaton;
    private readonly Budget _budget;
    private readonly TripleTable _compared;

    // Row p has bit q if q is another state that accepts all that p does. Rows are whole vectors long.
    private readonly int _rowLength;
    private readonly ulong[] _above, _members;

    public Dominance(Automaton automaton, Budget budget)
    {
        (_automaton, _budget, _compared) = (automaton, budget, new(budget));
        var count = automaton.States.Length;
        _rowLength = ((count / (64 * Vector<ulong>.Count)) + 1) * Vector<ulong>.Count;
        (_above, _members) = (budget.Allocate<ulong>((long)count * _rowLength), new ulong[_rowLength]);
        for (var state = 0; state < count; state++)
        {
            for (var other = 0; other < count; other++)
            {
                Row(state)[other >> 6] |= other == state ? 0 : 1UL << other;
            }
        }

        // The first pass looks at separators, whose leaves are sinks, and each later one looks a digit further.
        Refine(static state => state.Separator);
        while (Refine(static state => state.Digits))
        {
        }
    }

    /// <summary>About what finding the relation costs.</summary>
    public static long CostFor(Automaton automaton) => 8L * automaton.States.Length * automaton.States.Length;

    /// <summary>The states of a subset that no other member dominates.</summary>
    public Diagram[] Maximal(ReadOnlySpan<Diagram> subset)
    {
        _budget.Spend(4 + (subset.Length * _rowLength / 64));
        Array.Clear(_members);
        foreach (var member in subset)
        {
            _members[member.Target.Index >> 6] |= 1UL << member.Target.Index;
        }

        return Array.FindAll(subset.ToArray(), member => !Overlap(Row(member.Target.Index), _members));
    }

    private static bool Overlap(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        for (var word = 0; word < first.Length; word += Vector<ulong>.Count)
        {
            if ((new Vector<ulong>(first[word..]) & new Vector<ulong>(second[word..])) != Vector<ulong>.Zero)
            {
                return true;
            }
        }

        return false;
    }

    private Span<ulong> Row(int state) => _above.AsSpan(state * _rowLength, _rowLength);

    /// <summary>Drops the pairs that some letter leads out of the relation, and says whether there were any.</summary>
    private bool Refine(Func<State, Diagram> transitions)
    {
        var changed = false;
        for (var state = _automaton.States.Length - 1; state >= 0; state--)
        {
            var (row, own) = (state * _rowLength, transitions(_automaton.States[state]));
            _compared.Reset(0);
            _budget.Spend(1 + (_rowLength / 16));
            for (var word = 0; word < _rowLength; word++)
            {
                for (var bits = _above[row + word]; bits != 0; bits &= bits - 1)
                {
                    var other = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    if (!IsBelow(own, transitions(_automaton.States[other])))
                    {
                        _above[row + word] &= ~(1UL << other);
                        changed = true;
                    }
                }
            }
        }

        return changed;
    }

    private bool IsBelow(Diagram lower, Diagram upper)
    {
        if (lower == upper || lower == Diagram.Reject || upper == Diagram.Accept)
        {
            return true;
        }

        if (lower == Diagram.Accept || upper == Diagram.Reject || (lower.IsLeaf && upper.IsLeaf))
        {
            return lower != Diagram.Accept && upper != Diagram.Reject
                && (Row(lower.Target.Index)[upper.Target.Index >> 6] & (1UL << upper.Target.Index)) != 0;
        }

        _budget.Spend();
        if (!_compared.TryGet(lower.Code, upper.Code, 0, out var answer))
        {
            var track = Math.Min(_automaton.TrackOf(lower), _automaton.TrackOf(upper));
            var (left, right) = (_automaton.Branches(lower, track), _automaton.Branches(upper, track));
            answer = _compared.GetOrAdd(
                lower.Code, upper.Code, 0, IsBelow(left.Low, right.Low) && IsBelow(left.High, right.High) ? 1 : 0);
        }

        return answer == 1;
    }
}
