using System.Runtime.ExceptionServices;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>One way to compute a result.</summary>
/// <param name="Name">What statistics call it.</param>
/// <param name="Run">The computation.</param>
internal sealed record Entrant<T>(string Name, Func<Budget, T> Run)
{
    /// <summary>How many units of work one of its own counts as. Asked whenever the entrant has to wait for its turn.</summary>
    public Func<int> Handicap { get; init; } = static () => 1;

    /// <summary>The work that the others have before it starts. It is asked when the handicap is.</summary>
    public Func<long> Delay { get; init; } = static () => 0;

    /// <summary>Entrants of one lane take turns; different lanes run at once.</summary>
    public int Lane { get; init; }

    /// <summary>Whether it must give up before the heap is full, so that the others can go on.</summary>
    public bool IsMemoryHungry { get; init; }
}

/// <summary>
/// Runs several computations until one finishes. Each has a thread, but in a lane only the holder of the baton runs, and
/// it hands the baton on after a slice of counted work. So no work is lost to restarts, and with one lane the outcome does not
/// depend on timing. The first entrant runs on the caller's thread, and no other starts if one slice is enough for it.
/// </summary>
internal sealed class Race<T>
{
    private readonly object _gate = new();
    private readonly Budget _budget;
    private readonly List<Runner> _runners;
    private (T Result, Entrant<T> Entrant)? _winner;
    private ExceptionDispatchInfo? _failure;
    private volatile bool _isOver;

    private Race(IEnumerable<Entrant<T>> entrants, Budget budget) =>
        (_budget, _runners) = (budget, [.. entrants.Select(static entrant => new Runner(entrant))]);

    /// <summary>
    /// The first result, with the entrant that found it. Running out of memory only ends the race for the last one.
    /// </summary>
    /// <param name="entrants">The first of them starts.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="firstSlice">The work before anyone else is thought of, in any lane.</param>
    public static (T Result, Entrant<T> Winner) Run(
        IReadOnlyList<Entrant<T>> entrants, Budget budget, long firstSlice = Shares.ShortestSlice) =>
        entrants is [var only] ? (only.Run(budget), only) : new Race<T>(entrants, budget).Run(firstSlice);

    private (T Result, Entrant<T> Winner) Run(long firstSlice)
    {
        _runners[0].SliceEnd = firstSlice;
        _runners[0].HasStarted = _runners[0].HasBaton = true;
        Compete(_runners[0]);
        lock (_gate)
        {
            while (_runners.Exists(static runner => runner.HasStarted && !runner.IsOut))
            {
                Monitor.Wait(_gate);
            }
        }

        if (_winner is null)
        {
            _failure?.Throw();
        }

        return _winner ?? throw new LimitReachedException(Limit.Memory);
    }

    private void Compete(Runner runner)
    {
        var memory = _budget.MemoryLimit;
        var budget = _budget.Fork(own => AtCheck(runner, own), runner.Entrant.IsMemoryHungry ? memory - (memory / 4) : memory);
        try
        {
            var result = runner.Entrant.Run(budget);
            End(() => _winner = (result, runner.Entrant));
        }
        catch (Exception exception) when (exception is OutOfMemoryException or LimitReachedException { Limit: Limit.Memory })
        {
            // What it held is garbage now, which may be all that the others need.
        }
        catch (IncompleteException) when (runner.Entrant.IsMemoryHungry)
        {
            // Such an entrant is never the only hope.
        }
        catch (Exception exception)
        {
            End(() => _failure = ExceptionDispatchInfo.Capture(exception));
        }

        lock (_gate)
        {
            // What a loser does after the end depends on timing, so it is not counted.
            _budget.Record(_isOver && _winner?.Entrant != runner.Entrant ? 0 : budget.Spent - runner.Spent);
            runner.IsOut = true;
            PassBaton(runner);
        }
    }

    private void End(Action outcome)
    {
        lock (_gate)
        {
            if (!_isOver)
            {
                outcome();
                _isOver = true;
            }
        }
    }

    private void AtCheck(Runner runner, Budget own)
    {
        lock (_gate)
        {
            // This stops the race at the limits. If the race is itself part of an entrant, it also waits for that one's turn.
            (var work, runner.Spent) = (own.Spent - runner.Spent, own.Spent);
            Charge(work);
            if (runner.Spent >= runner.SliceEnd)
            {
                PassBaton(runner);
            }

            while (!runner.HasBaton && !_isOver)
            {
                Monitor.Wait(_gate);
            }
        }

        if (_isOver)
        {
            throw new LimitReachedException(Limit.Cancellation);
        }
    }

    /// <summary>An entrant would take the end of the race's work for the end of one of its own attempts, and try again.</summary>
    private void Charge(long work)
    {
        try
        {
            _budget.Spend(work);
        }
        catch (LimitReachedException stop) when (stop.Limit == Limit.Work)
        {
            End(() => _failure = ExceptionDispatchInfo.Capture(stop));
        }
    }

    /// <summary>In each lane where nobody else runs, lets the runner that is furthest behind go on.</summary>
    private void PassBaton(Runner from)
    {
        from.HasBaton = false;
        foreach (var lane in _runners.Where(runner => !runner.IsOut && !_isOver).GroupBy(static runner => runner.Entrant.Lane))
        {
            if (lane.Any(static runner => runner.HasBaton))
            {
                continue;
            }

            var next = lane.MinBy(static runner => runner.Delay + ((runner.Spent + Shares.ShortestSlice) * runner.Handicap))!;
            (next.HasBaton, next.SliceEnd) = (true, next.Spent + Math.Max(Shares.ShortestSlice, next.Spent / 8));
            if (!next.HasStarted)
            {
                Start(next);
            }
        }

        Monitor.PulseAll(_gate);
    }

    private void Start(Runner runner)
    {
        try
        {
            new Thread(() => Compete(runner), StackGuard.StackSize) { IsBackground = true }.Start();
            runner.HasStarted = true;
        }
        catch (OutOfMemoryException)
        {
            runner.IsOut = true;
            PassBaton(runner);
        }
    }

    private sealed class Runner(Entrant<T> entrant)
    {
        public Entrant<T> Entrant => entrant;

        public int Handicap => entrant.Handicap();

        public long Delay => entrant.Delay();

        public long Spent { get; set; }

        public long SliceEnd { get; set; } = Shares.ShortestSlice;

        public bool HasStarted { get; set; }

        public bool HasBaton { get; set; }

        public bool IsOut { get; set; }
    }
}
