using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>Blocks of states, each a range of one array, that can be split in time proportional to the part taken out.</summary>
internal sealed class Partition(int stateCount, Budget budget)
{
    private readonly int[] _states = budget.Allocate<int>(stateCount);
    private readonly int[] _places = budget.Allocate<int>(stateCount);
    private readonly int[] _blocks = budget.Allocate<int>(stateCount);
    private FlatList<(int Start, int End)> _ranges = new(budget);
    private int _filled;

    public int BlockCount => _ranges.Count;

    public int BlockOf(int state) => _blocks[state];

    public bool IsAlone(int state) => _ranges[_blocks[state]] is var (start, end) && end - start == 1;

    /// <summary>Adds states that are in no block yet as a new one.</summary>
    public void AddBlock(IEnumerable<int> states)
    {
        var start = _filled;
        foreach (var state in states)
        {
            Place(state, _filled++);
            _blocks[state] = BlockCount;
        }

        _ranges.Add((start, _filled));
    }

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
