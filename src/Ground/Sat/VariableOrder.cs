namespace SmtRva.Ground.Sat;

/// <summary>
/// The variables to decide, in a heap by their part in recent conflicts: VSIDS (Moskewicz et al., DAC 2001) with a
/// growing increment (Eén and Sörensson, SAT 2003). Activities are fixed-point numbers, alike on every machine.
/// Those that no conflict has touched come last.
/// </summary>
internal sealed class VariableOrder(SearchStyle style)
{
    /// <summary>An activity is at most one increment more than the memory of the style, so it fits 63 bits.</summary>
    private const long IncrementLimit = 1L << 52;
    private const int RescaleShift = 16;

    private readonly IndexQueue _idle = new();
    private long[] _activities = [];

    // One more than the place in the heap, so that zero means absent.
    private int[] _places = [];
    private Buffer<int> _heap;
    private long _increment = 1L << 20;

    public bool IsEmpty => _heap.Count == 0 && _idle.IsEmpty;

    public int Top => _heap.Count > 0 ? _heap[0] : _idle.Least;

    public void Reserve(int count)
    {
        Growth.Reserve(ref _activities, count);
        Growth.Reserve(ref _places, count);
        _idle.Reserve(count);
    }

    /// <summary>Whether no conflict has touched the variable, or none for a long time.</summary>
    public bool IsIdle(int variable) => _activities[variable] == 0;

    public long ActivityOf(int variable) => _activities[variable];

    public bool Precedes(int variable, int other) => _activities[variable] > _activities[other];

    public void Insert(int variable)
    {
        if (IsIdle(variable) && style.RunsForward)
        {
            _idle.Add(variable);
        }
        else if (_places[variable] == 0)
        {
            _heap.Add(variable);
            SiftUp(variable, _heap.Count - 1);
        }
    }

    public void RemoveTop()
    {
        if (_heap.Count == 0)
        {
            _idle.TryTake(out _);
            return;
        }

        _places[Top] = 0;
        var last = _heap.Pop();
        if (_heap.Count > 0)
        {
            SiftDown(last);
        }
    }

    public void Bump(int variable)
    {
        _activities[variable] += _increment;
        if (_places[variable] > 0)
        {
            SiftUp(variable, _places[variable] - 1);
        }
    }

    public void Decay()
    {
        _increment += _increment / style.Memory;
        if (_increment > IncrementLimit)
        {
            _increment >>= RescaleShift;
            foreach (ref var activity in _activities.AsSpan())
            {
                activity >>= RescaleShift;
            }
        }
    }

    private void SiftUp(int variable, int place)
    {
        var heap = _heap.Items;
        var (activities, places) = (_activities, _places);
        var activity = activities[variable];
        while (place > 0 && heap[(place - 1) >> 1] is var parent && activities[parent] < activity)
        {
            (heap[place], places[parent]) = (parent, place + 1);
            place = (place - 1) >> 1;
        }

        (heap[place], places[variable]) = (variable, place + 1);
    }

    private void SiftDown(int variable)
    {
        var heap = _heap.Items;
        var (activities, places) = (_activities, _places);
        var (activity, place) = (activities[variable], 0);
        for (var child = 1; child < heap.Length; child = (2 * place) + 1)
        {
            child += child + 1 < heap.Length && activities[heap[child + 1]] > activities[heap[child]] ? 1 : 0;
            if (activities[heap[child]] <= activity)
            {
                break;
            }

            (heap[place], places[heap[child]]) = (heap[child], place + 1);
            place = child;
        }

        (heap[place], places[variable]) = (variable, place + 1);
    }
}
