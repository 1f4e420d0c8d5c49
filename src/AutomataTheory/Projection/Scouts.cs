using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Threads that run ahead of a <see cref="Powerset"/>. They step the subsets that wait for their turn, intern the results in its
/// table, and note on each new set how it splits. Whoever interns a set first splits it, and nobody waits for that. The powerset
/// then only numbers what they found, in its own order, so the automaton is the very same as without them.
/// </summary>
internal sealed class Scouts(SequenceTable sets, Closure home, Crew crew, Budget budget)
{
    /// <summary>What one scout may do in one trip, for each item of the grain: a few milliseconds in all.</summary>
    private const int SetsPerGrain = 32, WorkPerGrain = 512;

    private const int TrackNote = 1, LowNote = 2, HighNote = 3;

    private readonly Scout?[] _scouts = new Scout?[crew.Size];
    private Report[] _reports = [];
    private int _read, _written;

    /// <summary>How a set splits that a scout has interned.</summary>
    public (int Track, Finding Low, Finding High) SplitOf(int set) =>
        (sets.NoteOn(set, TrackNote).Code, new(sets.NoteOn(set, LowNote).Code), new(sets.NoteOn(set, HighNote).Code));

    /// <summary>What is known of the first subset that waits. Each has to be asked about once, in their order.</summary>
    public Report Next(ReadOnlySpan<StateId> waiting, ReadOnlySpan<int> setOfState)
    {
        if (_read == _written && waiting.Length >= crew.Grain)
        {
            _reports = _reports is [] ? new Report[SetsPerGrain * crew.Grain] : _reports;
            var count = Math.Min(waiting.Length, _reports.Length);
            for (var index = 0; index < count; index++)
            {
                _reports[index] = new(setOfState[waiting[index].Index], default, default);
            }

            (_read, _written) = (0, Trip(count));
        }

        return _read < _written ? _reports[_read++] : default;
    }

    /// <summary>Completes some first ones of so many reports, and says how many.</summary>
    private int Trip(int count)
    {
        // Neighbours meet the same sets, so a scout takes a stretch at a time.
        var (taken, stretch) = (0, 1 + (crew.Grain / 32));
        sets.MakeRoom((long)crew.Size * SetsPerGrain * crew.Grain);
        crew.Run(member =>
        {
            var scout = _scouts[member] ??= new(sets, home, new(new() { Memory = budget.MemoryLimit }));
            scout.SetOut(SetsPerGrain * crew.Grain, WorkPerGrain * crew.Grain);
            while (!scout.IsTired && Interlocked.Add(ref taken, stretch) - stretch is var start && start < count)
            {
                foreach (ref var report in _reports.AsSpan(start..Math.Min(start + stretch, count)))
                {
                    report = scout.ReportOn(report.Set);
                }
            }
        });
        budget.Spend(_scouts.Sum(static scout => scout!.Return()));
        return Math.Min(taken, count);
    }

    /// <summary>Where a step leads: the number of a set, the code of a sink, or zero if no scout has looked.</summary>
    public readonly record struct Finding(int Code);

    /// <summary>Where a set of states leads as it begins to read digits, and the separator.</summary>
    public readonly record struct Report(int Set, Finding Digits, Finding Separator);

    private sealed class Scout(SequenceTable sets, Closure home, Budget own)
    {
        private readonly Closure _closure = new(home, own);
        private readonly SequenceTable.Writer _writer = new(sets, notes: HighNote + 1, own);
        private long _room, _start, _end;

        public bool IsTired => _room == 0 || own.Spent > _end;

        public void SetOut(long room, long work) => (_room, _start, _end) = (room, own.Spent, own.Spent + work);

        /// <summary>Ends a trip, and gives its work.</summary>
        public long Return()
        {
            _writer.Finish();
            return own.Spent - _start;
        }

        public Report ReportOn(int set) =>
            new(set, Step(set, DiagramBuilder.NoTrack, false), Step(set, DiagramBuilder.NoTrack, true));

        private Finding Step(int from, int track, bool second)
        {
            if (IsTired)
            {
                return default;
            }

            var members = _closure.After(sets[from], track, second);
            if (members.Sink is { } sink)
            {
                return new(sink.Code);
            }

            var (set, isNew) = _writer.Intern(members.Items, members.Hash, _closure.Matcher, ref home.SlotOf(members));
            if (isNew)
            {
                _room--;
                sets.NoteOn(set, TrackNote) = new(track = members.Track);
                if (track != DiagramBuilder.NoTrack)
                {
                    sets.NoteOn(set, LowNote) = new(Step(set, track, false).Code);
                    sets.NoteOn(set, HighNote) = new(Step(set, track, true).Code);
                }
            }

            return new(set);
        }
    }
}
