namespace SmtRva.Logic;

/// <summary>A set whose members leave with the level that they were first added on.</summary>
internal sealed class ScopedSet<T>
{
    private readonly HashSet<T> _members = [];
    private readonly Scoped<T> _list;

    public ScopedSet() => _list = new(member => _members.Remove(member));

    public bool Contains(T item)
    {
        _list.DropPopped();
        return _members.Contains(item);
    }

    /// <summary>Adds an item, and says whether it is new.</summary>
    public bool Add(T item, Level level)
    {
        if (Contains(item))
        {
            return false;
        }

        _list.Add(item, level);
        return _members.Add(item);
    }
}
