namespace SmtRva.Ground.Sat;

/// <summary>
/// The variables to decide, in a heap by their part in recent conflicts: VSIDS (Moskewicz et al., DAC 2001) with a
/// growing increment (Eén and Sörensson, SAT 2003). Activities are fixed-point numbers, alike on every machine.
/// </summary>
internal sealed class VariableOrder
{
    /// <summary>The increment grows by one part in so many at each conflict, which is a decay of about 0.92.</summary>
    private const int Memory = 12;

    /// <summary>An activity is at most a dozen or so increments, so this leaves it room in 63 bits.</summary>
    private const long IncrementLimit = 1L << 56;
    private const int RescaleShift = 16;

    private long[] _activities = [];

    // One more than the place in the heap, so that zero means absent.
    private int[] _places = [];
    private Buffer<int> _heap;
    private long _increment = 1L << 20;

    public bool IsEmpty => _heap.Count == 0;

    public int Top => _heap[0];

    public void Reserve(int count)
    {
        Growth.Reserve(ref _activities, count);
        Growth.Reserve(ref _places, count);
    }

    public bool Precedes(int variable, int other) => _activities[variable] > _activities[other];

    public void Insert(int variable)
    {
        if (_places[variable] == 0)
        {
            _heap.Add(variable);
            SiftUp(variable, _heap.Count - 1);
        }
    }

    public void RemoveTop()
    {
        _places[Top] = 0;
        var last = _heap.Pop();
        if (!IsEmpty)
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
        _increment += _increment / Memory;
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
