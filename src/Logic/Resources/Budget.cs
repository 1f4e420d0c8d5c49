using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace SmtRva.Logic;

/// <summary>
/// Counts the work of one line of computation and stops it at its limits. Every long loop calls <see cref="Spend"/>.
/// A unit is about one probe of a hash table, some 20 ns. Strategies decide by units, never by the clock, so that the
/// same input gives the same answer and model on every run.
/// </summary>
internal sealed class Budget
{
    /// <summary>Units between two looks at the clock, the heap and the cancellation token: a fraction of a millisecond.</summary>
    private const long CheckInterval = 1 << 13;

    /// <summary>Smaller allocations are left to the periodic look at the heap.</summary>
    private const long LargeAllocation = 1 << 18;

    private readonly Limits _limits;
    private readonly CancellationToken _cancellation;
    private readonly long _started;
    private readonly Action<Budget>? _onCheck;
    private long _ceiling;
    private long _nextCheck;

    public Budget(Limits? limits = null, CancellationToken cancellation = default)
        : this(limits ?? new(), Stopwatch.GetTimestamp(), limits?.Work ?? long.MaxValue, null, cancellation)
    {
    }

    private Budget(Limits limits, long started, long ceiling, Action<Budget>? onCheck, CancellationToken cancellation) =>
        (_limits, _started, _ceiling, _onCheck, _cancellation) = (limits, started, ceiling, onCheck, cancellation);

    public long Spent { get; private set; }

    public long Remaining => _ceiling - Spent;

    /// <summary>The most bytes that the heap may hold.</summary>
    public long? MemoryLimit => _limits.Memory;

    /// <summary>The threads that this line may use, if it has more than its own.</summary>
    public Crew? Crew { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long work = 1)
    {
        Spent += work;
        if (Spent > _nextCheck)
        {
            Check();
        }
    }

    /// <summary>Counts work without stopping, where stopping would be unsafe. The next <see cref="Spend"/> notices.</summary>
    public void Record(long work) => Spent += work;

    /// <summary>Stops the computation unless the heap has room for so many more bytes. Call before a large allocation.</summary>
    public void Reserve(long bytes)
    {
        if (_limits.Memory is not { } limit || GC.GetTotalMemory(forceFullCollection: false) + bytes <= limit)
        {
            return;
        }

        // Going on with less than an eighth free would spend all the time collecting.
        var room = limit - (limit / 8) - bytes;
        if (room > 0)
        {
            GC.Collect();
        }

        if (GC.GetTotalMemory(forceFullCollection: false) > room)
        {
            throw new LimitReachedException(Limit.Memory);
        }
    }

    /// <summary>A zeroed array, if the limits leave room for it.</summary>
    public T[] Allocate<T>(long length)
    {
        var bytes = length * Unsafe.SizeOf<T>();
        if (bytes > LargeAllocation)
        {
            Reserve(bytes);
        }

        return length <= Array.MaxLength ? new T[length] : throw new LimitReachedException(Limit.Memory);
    }

    /// <summary>Runs an attempt that may spend so much of this budget, and says whether it finished.</summary>
    public bool TryWithin<T>(long work, Func<T> attempt, [MaybeNullWhen(false)] out T result)
    {
        var outer = _ceiling;
        _ceiling = Spent + Math.Min(work, Remaining);
        _nextCheck = Math.Min(_nextCheck, _ceiling);
        try
        {
            result = attempt();
            return true;
        }
        catch (LimitReachedException stop) when (stop.Limit == Limit.Work && Spent <= outer)
        {
            result = default;
            return false;
        }
        finally
        {
            _ceiling = outer;
        }
    }

    /// <summary>A budget for a parallel line of computation: the same limits, its own count, and a hook at each check.</summary>
    /// <param name="onCheck">Called at each check; it may wait or throw.</param>
    /// <param name="memory">A lower limit on the heap, so that this line gives up while the others still have room.</param>
    public Budget Fork(Action<Budget> onCheck, long? memory = null) =>
        new(_limits with { Memory = memory ?? _limits.Memory }, _started, Remaining, onCheck, _cancellation);

    private void Check()
    {
        _onCheck?.Invoke(this);
        Limit? reached = this switch
        {
            _ when _cancellation.IsCancellationRequested => Limit.Cancellation,
            _ when Stopwatch.GetElapsedTime(_started) > _limits.Time => Limit.Time,
            _ when Spent > _ceiling => Limit.Work,
            _ => null,
        };
        if (reached is { } limit)
        {
            throw new LimitReachedException(limit);
        }

        Reserve(0);
        _nextCheck = Math.Min(Spent + CheckInterval, _ceiling);
    }
}
