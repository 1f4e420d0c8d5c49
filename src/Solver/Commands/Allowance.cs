using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>Gives each command its budget, out of the limits and the time that is left, and cancels it on request.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source without a timer or a wait handle holds nothing to release.")]
internal sealed class Allowance(InterpreterOptions options)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private volatile CancellationTokenSource _cancellation = new();
    private volatile Budget? _running;

    /// <summary>The budget of the <see cref="Solve"/> in progress.</summary>
    public Budget? Running => _running;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    private TimeSpan? TimeLeft => options.TotalTime - Elapsed;

    /// <summary>Forgets a cancellation that was meant for an earlier command.</summary>
    public void BeginCommand()
    {
        if (_cancellation.IsCancellationRequested)
        {
            _cancellation = new();
        }
    }

    public void Cancel() => _cancellation.Cancel();

    /// <summary>A budget for making formulas. The limits on a check do not apply, or they would lose assertions.</summary>
    public Budget ForElaboration() => new(new() { Time = TimeLeft, Memory = options.Limits.Memory }, _cancellation.Token);

    /// <summary>Runs a computation that may take long, within the limits and the total time.</summary>
    public T Solve<T>(Limits limits, Func<Budget, T> computation)
    {
        var left = TimeLeft;
        var tightest = limits.Time is null || left < limits.Time ? limits with { Time = left } : limits;
        var budget = new Budget(tightest, _cancellation.Token);
        _running = budget;
        try
        {
            return computation(budget);
        }
        finally
        {
            _running = null;
        }
    }
}
