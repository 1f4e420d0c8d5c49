using System.Runtime.ExceptionServices;

namespace SmtRva.Logic;

/// <summary>The threads that one line of computation may share a large job among.</summary>
/// <param name="Size">How many, with the caller's.</param>
/// <param name="Grain">The fewest items that are worth waking them for.</param>
internal sealed record Crew(int Size, int Grain = Thresholds.AreLow ? 2 : 512)
{
    /// <summary>Runs the job once for each number below the size, and waits for all.</summary>
    public void Run(Action<int> job)
    {
        try
        {
            Parallel.For(0, Size, job);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
