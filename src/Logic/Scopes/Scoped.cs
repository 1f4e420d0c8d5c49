using System.Collections;
using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>
/// A list whose items leave with their <see cref="Level"/>, at the first use after the pop. An item may be added for a level
/// below that of earlier ones, as when a check learns something about an old assertion. It then stands on the higher level, and
/// when that is popped it is added again, as if it were new.
/// </summary>
/// <remarks>Once it has been used after the last pop, reading changes nothing, and threads may share it.</remarks>
/// <param name="onDrop">Is told of each item that leaves for good.</param>
internal sealed class Scoped<T>(Action<T>? onDrop = null) : IReadOnlyList<T>
{
    private readonly List<Entry> _entries = [];

    /// <summary>Greater for each item that is added.</summary>
    public long LastSerial { get; private set; }

    public int Count => Entries.Count;

    /// <summary>The highest level that an item stands on.</summary>
    public Level Top => Entries is [.., var last] ? last.Host : Level.Permanent;

    public IReadOnlyList<Entry> Entries
    {
        get
        {
            DropPopped();
            return _entries;
        }
    }

    public T this[int index] => Entries[index].Item;

    public void Add(T item, Level level)
    {
        Debug.Assert(!level.IsPopped, "Nothing is added to a level that is gone.");
        var top = Top;
        _entries.Add(new(item, level, top.Depth > level.Depth ? top : level, ++LastSerial));
    }

    public void DropPopped()
    {
        var kept = _entries.Count;
        while (kept > 0 && _entries[kept - 1].Host.IsPopped)
        {
            kept--;
        }

        if (kept < _entries.Count)
        {
            Rehouse(kept);
        }
    }

    public IEnumerator<T> GetEnumerator() => Entries.Select(static entry => entry.Item).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void Rehouse(int start)
    {
        var homeless = _entries[start..];
        _entries.RemoveRange(start, homeless.Count);
        foreach (var (item, level, _, _) in homeless)
        {
            if (level.IsPopped)
            {
                onDrop?.Invoke(item);
            }
            else
            {
                Add(item, level);
            }
        }
    }

    /// <param name="Item">What was added.</param>
    /// <param name="Level">The level that it belongs to.</param>
    /// <param name="Host">The level that it stands on, which never falls along the list.</param>
    /// <param name="Serial">Rises along the list, and is never used again.</param>
    internal readonly record struct Entry(T Item, Level Level, Level Host, long Serial);

    /// <summary>How an engine keeps up with a list: it takes each item once, when it next has work to do.</summary>
    internal sealed class Follower(Scoped<T> list)
    {
        private long _taken;

        /// <summary>The entries not yet taken. One is taken when the next is asked for, so a loop may be interrupted.</summary>
        public IEnumerable<Entry> News()
        {
            var entries = list.Entries;
            var next = entries.Count;
            while (next > 0 && entries[next - 1].Serial > _taken)
            {
                next--;
            }

            for (; next < entries.Count; next++)
            {
                yield return entries[next];
                _taken = entries[next].Serial;
            }
        }
    }
}
