using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>Blocks of states, each a range of one array, that can be split in time proportional to the part taken out.</summary>
internal sealed class Partition
{
    private readonly int[] _states, _places, _blocks;
    private FlatList<(int Start, int End)> _ranges;

    /// <summary>Takes over an array with each state's block, numbered from zero.</summary>
    public Partition(int[] blocks, int blockCount, Budget budget)
    {
        (_blocks, _states, _places) = (blocks, budget.Allocate<int>(blocks.Length), budget.Allocate<int>(blocks.Length));
        _ranges = new(budget, blocks.Length);
        var sizes = _places.AsSpan(0, blockCount);
        foreach (var block in blocks)
        {
            sizes[block]++;
        }

        var start = 0;
        foreach (var size in sizes)
        {
            _ranges.Add((start, start));
            start += size;
        }

        for (var state = 0; state < blocks.Length; state++)
        {
            Place(state, _ranges[blocks[state]].End++);
        }
    }

    public int BlockCount => _ranges.Count;

    public int BlockOf(int state) => _blocks[state];

    public bool IsAlone(int state) => _ranges[_blocks[state]] is var (start, end) && end - start == 1;

    /// <summary>
    /// Parts some states of one block from the rest of it. The smaller part becomes a new block, and is returned.
    /// </summary>
    public ReadOnlySpan<int> Split(ReadOnlySpan<int> states)
    {
        var block = _blocks[states[0]];
        var (start, end) = _ranges[block];
        if (states.Length == end - start)
        {
            return [];
        }

        var middle = end;
        foreach (var state in states)
        {
            Place(_states[--middle], _places[state]);
            Place(state, middle);
        }

        (_ranges[block], (start, end)) = end - middle <= middle - start
            ? ((start, middle), (middle, end))
            : ((middle, end), (start, middle));
        var smaller = _states.AsSpan(start..end);
        foreach (var state in smaller)
        {
            _blocks[state] = BlockCount;
        }

        _ranges.Add((start, end));
        return smaller;
    }

    private void Place(int state, int place) => (_states[place], _places[state]) = (state, place);
}
