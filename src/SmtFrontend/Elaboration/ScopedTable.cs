using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>Names that leave with their level. A name has one meaning at a time.</summary>
internal sealed class ScopedTable<T>
    where T : class
{
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Scoped<string> _scoped;

    public ScopedTable() => _scoped = new(name => _entries.Remove(name));

    /// <summary>How many names were ever added. Passed to <see cref="Find"/>, it hides all that come later.</summary>
    public long Horizon { get; private set; }

    public int Count => Entries.Count;

    public IEnumerable<string> Names => Entries.Keys;

    /// <summary>The names with their meanings, oldest first.</summary>
    public IEnumerable<(string Name, T Meaning)> InOrder =>
        Entries.Values.OrderBy(static entry => entry.Serial).Select(static entry => (entry.Name, entry.Meaning));

    /// <summary>Oldest first.</summary>
    public IEnumerable<T> Meanings => InOrder.Select(static entry => entry.Meaning);

    private Dictionary<string, Entry> Entries
    {
        get
        {
            _scoped.DropPopped();
            return _entries;
        }
    }

    public T? Find(string name, long horizon = long.MaxValue) =>
        Entries.TryGetValue(name, out var entry) && entry.Serial < horizon ? entry.Meaning : null;

    public void Add(string name, T meaning, Level level)
    {
        Entries.Add(name, new(name, meaning, Horizon++));
        if (level != Level.Permanent)
        {
            _scoped.Add(name, level);
        }
    }

    private sealed record Entry(string Name, T Meaning, long Serial);
}
