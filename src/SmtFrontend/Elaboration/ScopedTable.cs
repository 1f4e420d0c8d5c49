namespace SmtRva.SmtFrontend;

/// <summary>Names that <c>pop</c> takes away again, unless they are global. A name has one meaning at a time.</summary>
internal sealed class ScopedTable<T>
    where T : class
{
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Stack<string> _scoped = [];

    /// <summary>How many names were ever added. Passed to <see cref="Find"/>, it hides all that come later.</summary>
    public long Horizon { get; private set; }

    /// <summary>A state to go back to with <see cref="Restore"/>.</summary>
    public int Mark => _scoped.Count;

    public IEnumerable<string> Names => _entries.Keys;

    /// <summary>The names with their meanings, oldest first.</summary>
    public IEnumerable<(string Name, T Meaning)> InOrder =>
        _entries.Values.OrderBy(static entry => entry.Serial).Select(static entry => (entry.Name, entry.Meaning));

    /// <summary>Oldest first.</summary>
    public IEnumerable<T> Meanings => InOrder.Select(static entry => entry.Meaning);

    public T? Find(string name, long horizon = long.MaxValue) =>
        _entries.TryGetValue(name, out var entry) && entry.Serial < horizon ? entry.Meaning : null;

    public void Add(string name, T meaning, bool isGlobal)
    {
        _entries.Add(name, new(name, meaning, Horizon++));
        if (!isGlobal)
        {
            _scoped.Push(name);
        }
    }

    public void Restore(int mark)
    {
        while (_scoped.Count > mark)
        {
            _entries.Remove(_scoped.Pop());
        }
    }

    private sealed record Entry(string Name, T Meaning, long Serial);
}
