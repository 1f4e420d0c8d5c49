using System.Runtime.CompilerServices;

namespace SmtRva.Ground;

/// <summary>Growth for the bare arrays of the hot loops.</summary>
internal static class Growth
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Math.Max(length, Math.Max(4, 2 * array.Length)));
        }
    }
}

/// <summary>A list without an object of its own, to be kept in a field or an array. Never copy one.</summary>
internal struct Buffer<T>
{
    private T[]? _items;

    /// <summary>Lowering it drops the last items.</summary>
    public int Count { readonly get; set; }

    public readonly Span<T> Items => new(_items, 0, Count);

    public readonly ref T this[int index] => ref _items![index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (_items is null || Count == _items.Length)
        {
            Array.Resize(ref _items, Math.Max(4, 2 * Count));
        }

        _items[Count++] = item;
    }

    public T Pop() => _items![--Count];
}
