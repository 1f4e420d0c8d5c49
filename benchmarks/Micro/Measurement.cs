using System.Diagnostics;

namespace SmtRva.Benchmarks;

/// <summary>The least time that some runs of an operation took, and what one run allocated.</summary>
internal readonly record struct Measurement(TimeSpan Time, long Bytes)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    public static Measurement Of<T>(Func<T> operation, out T result)
    {
        var (best, clock, runs) = (TimeSpan.MaxValue, Stopwatch.StartNew(), 0);
        long bytes;
        do
        {
            GC.Collect();
            var (before, started) = (GC.GetAllocatedBytesForCurrentThread(), clock.Elapsed);
            result = operation();
            best = clock.Elapsed - started < best ? clock.Elapsed - started : best;
            bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        }
        while (++runs < 3 || clock.Elapsed < Patience);

        return new(best, bytes);
    }
}
