using System.Runtime.CompilerServices;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>A growing array that asks the budget before it takes more memory. Keep it in a field and never copy it.</summary>
internal struct FlatList<T>(Budget budget, int capacity = 0)
{
    /// <summary>Spare room is never touched, so it costs no time. A list this long saves memory, and only doubles.</summary>
    private const int LongList = 1 << 22;

    private T[] _items = budget.Allocate<T>(Math.Max(capacity, 16));

    public int Count { get; private set; }

    public readonly Span<T> Items => _items.AsSpan(0, Count);

    /// <summary>The items where they lie, for a caller who changes them no more.</summary>
    public readonly ArraySegment<T> Segment => new(_items, 0, Count);

    public readonly ref T this[int index] => ref _items[index];

    /// <summary>Appends the item and gives its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(T item)
    {
        if (Count == _items.Length)
        {
            Grow();
        }

        _items[Count] = item;
        return Count++;
    }

    public T Pop() => _items[--Count];

    public void Clear() => Count = 0;

    private void Grow()
    {
        var larger = budget.Allocate<T>((Count < LongList ? 4L : 2L) * Count);
        _items.CopyTo(larger, 0);
        _items = larger;
    }
}
