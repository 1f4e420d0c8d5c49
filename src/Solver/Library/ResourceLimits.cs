using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva;

/// <summary>What one operation may use. Null means no limit.</summary>
public sealed class ResourceLimits
{
    /// <summary>The time that each operation may take.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The size in bytes to which an operation may let the managed heap of the whole process grow.</summary>
    public long? Memory { get; init; }

    /// <summary>The counted work that each operation may take, which lets a test repeat exactly.</summary>
    internal long? Work { get; init; }

    /// <summary>The tighter of each limit.</summary>
    internal static ResourceLimits? Tighter(ResourceLimits? first, ResourceLimits? second) => first is null || second is null
        ? first ?? second
        : new()
        {
            Time = new[] { first.Time, second.Time }.Min(),
            Memory = new[] { first.Memory, second.Memory }.Min(),
            Work = new[] { first.Work, second.Work }.Min(),
        };

    internal static Limits Of(ResourceLimits? limits) =>
        new() { Time = limits?.Time, Memory = limits?.Memory, Work = limits?.Work };

    /// <summary>
    /// Runs an operation of the library, and turns the end of its budget into the exceptions that callers know.
    /// </summary>
    internal static T Run<T>(ResourceLimits? limits, Func<Budget, T> operation, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            return operation(new(Of(limits), cancellation));
        }
        catch (Exception failure) when (Shortfall.Of(failure) is { } shortfall)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new ResourceLimitException($"The operation was given up: {shortfall.Message}.");
        }
    }
}

/// <summary>An operation ran out of time or memory. Its operands are as they were.</summary>
public sealed class ResourceLimitException : Exception
{
    internal ResourceLimitException(string message)
        : base(message)
    {
    }
}
