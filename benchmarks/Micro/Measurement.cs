using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.Benchmarks;

/// <summary>The least time that some runs of an operation took, and what one run allocated and counted as work.</summary>
internal readonly record struct Measurement(TimeSpan Time, long Bytes, long Work)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    public static Measurement Of<T>(Func<Budget, T> operation, out T result)
    {
        var (best, clock, runs) = (TimeSpan.MaxValue, Stopwatch.StartNew(), 0);
        long bytes, work;
        do
        {
            GC.Collect();
            var (budget, before, started) = (new Budget(), GC.GetAllocatedBytesForCurrentThread(), clock.Elapsed);
            result = operation(budget);
            best = clock.Elapsed - started < best ? clock.Elapsed - started : best;
            (bytes, work) = (GC.GetAllocatedBytesForCurrentThread() - before, budget.Spent);
        }
        while (++runs < 3 || clock.Elapsed < Patience);

        return new(best, bytes, work);
    }
}
