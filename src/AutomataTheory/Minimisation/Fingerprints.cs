using System.Numerics;
using System.Runtime.CompilerServices;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The first rounds of Moore's algorithm, on hashes instead of numbered blocks. A round is one sweep over the arrays with no
/// table to probe, so it runs at the speed of memory. Equivalent states, and nodes that will become one, always get the same
/// fingerprint. The converse is only likely, and is left to <see cref="Refinement"/>, as is the tail of rounds that split little.
/// </summary>
internal sealed class Fingerprints
{
    /// <summary>A state's fingerprint keeps its first class in these bits.</summary>
    private const uint ClassBits = 7;

    private const int VerticesPerWork = 8;

    private readonly Automaton _automaton;
    private readonly Budget _budget;
    private readonly int _stateCount;

    // Indexed by a diagram's code plus the number of states, so the states come first, in reverse.
    private readonly uint[] _prints;
    private readonly uint[] _ofStates;
    private readonly Repeats _states, _nodes;

    /// <param name="automaton">Any automaton.</param>
    /// <param name="classes">For each state a number below eight that equivalent states share. It is overwritten.</param>
    /// <param name="budget">Counts the work.</param>
    public Fingerprints(Automaton automaton, uint[] classes, Budget budget)
    {
        (_automaton, _budget, _stateCount, _ofStates) = (automaton, budget, classes.Length, classes);
        _prints = budget.Allocate<uint>(automaton.Size);
        (_states, _nodes) = (new(_stateCount, budget), new(automaton.Nodes.Length, budget));
        var (before, after) = (0, 1);
        while (after - before > Math.Min(before / 4, _stateCount / 16))
        {
            Sweep();
            (before, after) = (after, _states.Count(_ofStates));
        }

        _nodes.Count(_prints.AsSpan(_stateCount));
    }

    /// <summary>False only if no other node can be the same after minimisation.</summary>
    public bool MayRepeat(Diagram node) => _nodes.MayRepeat(_prints[node.Code + _stateCount]);

    /// <summary>The states grouped by their fingerprints.</summary>
    public Partition ToPartition()
    {
        var (blocks, table, count) = (_budget.Allocate<int>(_stateCount), new TripleTable(_budget), 0);
        for (var state = 0; state < _stateCount; state++)
        {
            _budget.Spend();
            blocks[state] = _states.MayRepeat(_ofStates[state]) ? table.GetOrAdd((int)_ofStates[state], 0, 0, count) : count;
            count += blocks[state] == count ? 1 : 0;
        }

        return new(blocks, count, _budget);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Mix(int track, uint first, uint second)
    {
        var product = ((((ulong)first << 32) | second) + ((ulong)track * Hash.Golden)) * Hash.Golden;
        return (uint)((product ^ (product >> 32)) * Hash.Golden >> 32);
    }

    private void Sweep()
    {
        _budget.Spend(1 + (_automaton.Size / VerticesPerWork));
        var (prints, ofStates, offset) = (_prints, _ofStates, _stateCount);
        ofStates.CopyTo(prints, 0);
        prints.AsSpan(0, offset).Reverse();
        var place = offset;
        foreach (ref readonly var node in _automaton.Nodes)
        {
            var (low, high) = (prints[node.Low.Code + offset], prints[node.High.Code + offset]);

            // A test that makes no difference has the fingerprint of its children. No processor could predict a branch on that.
            prints[place++] = low ^ ((low ^ Mix(node.Track, low, high)) & (uint)-(low != high ? 1 : 0));
        }

        place = 0;
        foreach (ref readonly var state in _automaton.States)
        {
            var print = Mix(-1, prints[state.Digits.Code + offset], prints[state.Separator.Code + offset]);
            ofStates[place] = (print & ~ClassBits) | (ofStates[place] & ClassBits);
            place++;
        }
    }

    /// <summary>Two bits for each cell of hashes: whether it was hit once, and whether again.</summary>
    private readonly struct Repeats
    {
        private const int CellsPerHash = 8;

        private readonly ulong[] _words;
        private readonly int _shift;

        public Repeats(int count, Budget budget)
        {
            var bits = Math.Clamp(BitOperations.Log2(((ulong)count * CellsPerHash) | 1) + 1, 8, 29);
            (_words, _shift) = (budget.Allocate<ulong>(1 << (bits - 5)), 32 - bits);
        }

        /// <summary>Takes these hashes in place of the earlier ones, and says about how many are distinct.</summary>
        public int Count(ReadOnlySpan<uint> hashes)
        {
            Array.Clear(_words);
            var distinct = 0;
            foreach (var hash in hashes)
            {
                var cell = (int)(hash >> _shift);
                ref var word = ref _words[cell >> 5];
                var wasHit = (word >> (2 * cell)) & 1;
                word |= (1 + (2 * wasHit)) << (2 * cell);
                distinct += 1 - (int)wasHit;
            }

            return distinct;
        }

        public bool MayRepeat(uint hash) => (int)(hash >> _shift) is var cell && ((_words[cell >> 5] >> (2 * cell)) & 2) != 0;
    }
}
