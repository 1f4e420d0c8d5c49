using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>Gives each command its budget, out of the limits and the time that is left, and cancels it on request.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source without a timer or a wait handle holds nothing to release.")]
internal sealed class Allowance(InterpreterOptions options)
{
    /// <summary>Unlike a check, an assertion that is given up stays lost. So a short limit on checks is not held to it.</summary>
    private static readonly TimeSpan LeastTimeToRead = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private volatile CancellationTokenSource _cancellation = new();
    private volatile Budget? _running;
    private TimeSpan? _timeToRead;

    /// <summary>The budget of the <see cref="Solve"/> in progress.</summary>
    public Budget? Running => _running;

    /// <summary>A token that stops commands in place of <see cref="Cancel"/>, and is never forgotten.</summary>
    public CancellationToken Token { private get => field.CanBeCanceled ? field : _cancellation.Token; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>The units of work that checks and queries have taken since the last <c>reset</c>.</summary>
    public long WorkDone { get; set; }

    private TimeSpan? TimeLeft => options.TotalTime - Elapsed;

    /// <summary>Forgets a cancellation that was meant for an earlier command.</summary>
    /// <param name="limits">Those that the script has in force.</param>
    public void BeginCommand(Limits limits)
    {
        _timeToRead = limits.Time < LeastTimeToRead ? LeastTimeToRead : limits.Time;
        if (_cancellation.IsCancellationRequested)
        {
            _cancellation = new();
        }
    }

    public void Cancel() => _cancellation.Cancel();

    /// <summary>Cancels the <see cref="Solve"/> in progress, and says whether there is one. No later command suffers.</summary>
    public bool TryCancelSolving()
    {
        lock (_lock)
        {
            if (_running is not null)
            {
                Cancel();
            }

            return _running is not null;
        }
    }

    /// <summary>A budget for parsing a command or making its formulas. The limit on counted work is for checks alone.</summary>
    public Budget ForElaboration() => NewBudget(new() { Time = _timeToRead, Memory = options.Limits.Memory });

    /// <summary>Runs a computation that may take long, within the limits and the total time.</summary>
    public T Solve<T>(Limits limits, Func<Budget, T> computation)
    {
        var budget = NewBudget(limits);
        _running = budget;
        try
        {
            return computation(budget);
        }
        finally
        {
            WorkDone += budget.Spent;
            lock (_lock)
            {
                _running = null;
            }
        }
    }

    private Budget NewBudget(Limits limits)
    {
        var left = TimeLeft;
        return new(limits.Time is null || left < limits.Time ? limits with { Time = left } : limits, Token);
    }
}
