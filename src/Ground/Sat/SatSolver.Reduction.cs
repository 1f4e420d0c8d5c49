using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

// Forgetting learnt clauses, in three tiers by glue (Oh, SAT 2015): the best stay for good, the middle ones while they
// are used now and then, and the rest only while they are used all the time.
internal sealed partial class SatSolver
{
    private const int PermanentGlue = 2;
    private const int MiddleGlue = 6;

    /// <summary>The conflicts before the first reduction; later intervals grow with the root of their number.</summary>
    private const int ReductionInterval = Thresholds.AreLow ? 6 : 1000;

    private long _nextReduction = ReductionInterval;
    private int _reductions;

    private static int GraceFor(int glue) => glue <= MiddleGlue ? 2 : 1;

    private void RecordUse(ClauseId clause)
    {
        ref var glue = ref _arena.Glue(clause);
        if (glue > PermanentGlue)
        {
            glue = Math.Min(glue, GlueOf(_arena[clause]));
            _arena.Grace(clause) = GraceFor(glue);
        }
    }

    /// <summary>Drops the worse idle clauses and all satisfied ones. At level zero no clause is needed as a reason.</summary>
    private void Reduce()
    {
        var root = 1;
        for (_reductions++; root * root < _reductions; root++)
        {
        }

        _nextReduction = Conflicts + (ReductionInterval * root);
        Vivify();
        DetachLongClauses();
        var clauses = _arena.Clauses();
        _arena.Rewind();
        var threshold = BadnessThreshold(clauses);
        foreach (var clause in clauses)
        {
            _ticks += 2 * _arena[clause].Length;
            var (glue, grace) = (_arena.Glue(clause), _arena.Grace(clause));
            if (!(IsIdle(clause) && Badness(clause) >= threshold) && Simplify(_arena[clause]))
            {
                KeepSimplified(glue, Math.Max(grace - 1, 0));
            }
        }

        _firstFresh = _arena.End;
    }

    private void KeepSimplified(int glue, int grace)
    {
        if (_clause.Count > 1)
        {
            Attach(_clause.Items, glue, grace);
        }
        else if (_clause.Count == 1)
        {
            Assign(_clause[0], Reason.None);
        }
        else
        {
            IsContradictory = true;
        }
    }

    private void DetachLongClauses()
    {
        for (var code = 0; code < 2 * VariableCount; code++)
        {
            var kept = 0;
            foreach (var watch in _watches[code].Items)
            {
                if (watch.Clause.IsBinary && !IsTrue(watch.Blocker) && !IsTrue(new(code)))
                {
                    _watches[code][kept++] = watch;
                }
            }

            _watches[code].Count = kept;
        }
    }

    /// <summary>The badness that three quarters of the idle clauses reach.</summary>
    private long BadnessThreshold(List<ClauseId> clauses)
    {
        long[] idle = [.. clauses.Where(IsIdle).Select(Badness)];
        Array.Sort(idle);
        return idle.Length == 0 ? 0 : idle[idle.Length / 4];
    }

    private bool IsIdle(ClauseId clause) => _arena.Glue(clause) > PermanentGlue && _arena.Grace(clause) == 0;

    private long Badness(ClauseId clause) => ((long)_arena.Glue(clause) << 32) + _arena[clause].Length;
}
