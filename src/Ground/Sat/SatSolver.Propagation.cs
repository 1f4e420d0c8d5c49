using System.Runtime.CompilerServices;

namespace SmtRva.Ground.Sat;

// Unit propagation with two watched literals (Moskewicz et al., DAC 2001) and blocking literals (Chu, Harwood and
// Stuckey, JSAT 2009). A binary clause is nothing but its two watches.
internal sealed partial class SatSolver
{
    private int _propagated;

    // The literals of the conflict, all false.
    private Buffer<Literal> _conflict;

    // Watches and literals visited since the budget was last charged.
    private long _ticks;

    public bool HasConflict { get; private set; }

    private void PropagateClauses()
    {
        while (_propagated < _trailSize && !HasConflict)
        {
            Propagations++;
            VisitWatches(!_trail[_propagated++]);
        }
    }

    private void VisitWatches(Literal falsified)
    {
        var values = _values;
        var watches = _watches[falsified.Code].Items;
        var (kept, next) = (0, 0);
        _ticks += 8 + watches.Length;
        while (next < watches.Length)
        {
            var watch = watches[kept++] = watches[next++];
            var value = values[watch.Blocker.Code];
            if (value > 0)
            {
                continue;
            }

            if (watch.Clause.IsBinary)
            {
                if (value < 0)
                {
                    Falsify([falsified, watch.Blocker]);
                    break;
                }

                Assign(watch.Blocker, Reason.Binary(falsified));
                continue;
            }

            _ticks += 5;
            var literals = _arena[watch.Clause];
            var other = new Literal(literals[0].Code ^ literals[1].Code ^ falsified.Code);
            watches[kept - 1] = watch = new(other, watch.Clause);
            if (values[other.Code] > 0)
            {
                continue;
            }

            literals[0] = other;
            ref var resume = ref _arena.Resume(watch.Clause);
            if (FindUnfalsified(literals, resume, values) is var index and >= 0)
            {
                (literals[1], literals[index], resume) = (literals[index], falsified, index);
                _watches[literals[1].Code].Add(watch);
                kept--;
                continue;
            }

            literals[1] = falsified;
            if (values[other.Code] < 0)
            {
                Falsify(literals);
                RecordUse(watch.Clause);
                break;
            }

            Assign(other, Reason.Clause(watch.Clause));
        }

        if (kept < next)
        {
            watches[next..].CopyTo(watches[kept..]);
            _watches[falsified.Code].Count -= next - kept;
        }
    }

    /// <summary>The place of an unwatched literal that is not false, or −1. The search goes round (Gent, JAIR 2013).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindUnfalsified(Span<Literal> literals, int start, sbyte[] values)
    {
        for (var index = start; index < literals.Length; index++)
        {
            if (values[literals[index].Code] >= 0)
            {
                return index;
            }
        }

        for (var index = 2; index < start; index++)
        {
            if (values[literals[index].Code] >= 0)
            {
                return index;
            }
        }

        return -1;
    }

    private void Falsify(ReadOnlySpan<Literal> clause)
    {
        (HasConflict, _isTheoryConflict, _conflict.Count) = (true, false, 0);
        foreach (var literal in clause)
        {
            _conflict.Add(literal);
        }
    }

    /// <summary>While the blocker, another literal of the clause, is true, the clause need not be read.</summary>
    private readonly record struct Watch(Literal Blocker, ClauseId Clause);
}
