namespace SmtRva.Logic;

/// <summary>Named counters, as <c>:all-statistics</c> shows them. A hot loop counts for itself and adds once.</summary>
internal sealed class Statistics
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, long> _counters = [];

    public long this[string name]
    {
        get
        {
            lock (_lock)
            {
                return _counters.GetValueOrDefault(name);
            }
        }
    }

    /// <summary>Adds to a counter. Its name is an SMT-LIB keyword without the colon, such as <c>cache-hits</c>.</summary>
    public void Add(string name, long amount = 1)
    {
        lock (_lock)
        {
            _counters[name] = _counters.GetValueOrDefault(name) + amount;
        }
    }

    /// <summary>The counters in the order of their names.</summary>
    public List<KeyValuePair<string, long>> Snapshot()
    {
        lock (_lock)
        {
            return [.. _counters.OrderBy(static counter => counter.Key, StringComparer.Ordinal)];
        }
    }
}
