namespace SmtRva.Logic;

/// <summary>What one command may use. Null means no limit.</summary>
internal sealed record Limits
{
    public TimeSpan? Time { get; init; }

    /// <summary>Bytes of managed heap, in the whole process.</summary>
    public long? Memory { get; init; }

    /// <summary>Units of counted work: see <see cref="Budget"/>.</summary>
    public long? Work { get; init; }
}

internal enum Limit
{
    Time,
    Memory,
    Work,
    Cancellation,

    /// <summary>That of the methods: see <see cref="IncompleteException"/>.</summary>
    Incompleteness,
}

/// <summary>Thrown by a <see cref="Budget"/>. Whatever outlives the interrupted call must still be consistent.</summary>
internal class LimitReachedException(Limit limit) : Exception($"A limit was reached: {limit}.")
{
    public Limit Limit { get; } = limit;
}

/// <summary>A problem lies outside what the engines decide, and they have nothing more to try.</summary>
internal sealed class IncompleteException(Model? candidate = null) : LimitReachedException(Limit.Incompleteness)
{
    /// <summary>The last model that was tried, if any.</summary>
    public Model? Candidate { get; } = candidate;
}
