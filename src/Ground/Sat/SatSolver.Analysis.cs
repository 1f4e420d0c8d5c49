namespace SmtRva.Ground.Sat;

// Learning at the first unique implication point (Zhang et al., ICCAD 2001), with recursive minimisation (Sörensson and
// Biere, SAT 2009) and the glue of a clause (Audemard and Simon, IJCAI 2009).
internal sealed partial class SatSolver
{
    /// <summary>Deeper proofs that a literal is redundant are too rare to be worth the stack.</summary>
    private const int MinimisationDepth = 200;

    private Mark[] _marks = [];
    private Buffer<int> _marked;
    private Buffer<Literal> _learnt;
    private long[] _levelStamps = [];
    private long _stamp;

    private enum Mark : byte
    {
        None,

        /// <summary>In the learnt clause, or implied by it.</summary>
        Seen,
        NotImplied,
    }

    /// <summary>Learns a clause from the conflict and jumps back to where that clause propagates.</summary>
    private void ResolveConflict()
    {
        Conflicts++;
        HasConflict = false;

        // A theory may notice a conflict later than it arose.
        var level = 0;
        foreach (var literal in _conflict.Items)
        {
            level = Math.Max(level, LevelOf(literal));
        }

        Backtrack(level);
        if (level == 0)
        {
            IsContradictory = true;
            return;
        }

        if (_isTheoryConflict && !_style.SeeksModel)
        {
            KeepTheoryConflict();
        }

        UpdateTarget();
        ResolveToImplicationPoint();
        Minimise();
        ClearMarks();
        _order.Decay();
        Learn(_learnt.Items);
    }

    private void ResolveToImplicationPoint()
    {
        _learnt.Count = 0;
        _learnt.Add(default);
        ReadOnlySpan<Literal> reason = _conflict.Items;
        var (unresolved, position) = (0, _trailSize);
        while (true)
        {
            _ticks += 4 * reason.Length;
            foreach (var literal in reason)
            {
                if (_marks[literal.Variable] != Mark.None || LevelOf(literal) == 0)
                {
                    continue;
                }

                SetMark(literal, Mark.Seen);
                _order.Bump(literal.Variable);
                if (LevelOf(literal) == Level)
                {
                    unresolved++;
                }
                else
                {
                    _learnt.Add(literal);
                }
            }

            while (_marks[_trail[--position].Variable] == Mark.None)
            {
            }

            if (--unresolved == 0)
            {
                _learnt[0] = !_trail[position];
                return;
            }

            reason = ReasonOf(_trail[position]);
            if (_assignments[_trail[position].Variable].Reason is { IsClause: true } used)
            {
                RecordUse(used.ClauseId);
            }
        }
    }

    private void Minimise()
    {
        GlueOf(_learnt.Items);
        var kept = 1;
        foreach (var literal in _learnt.Items[1..])
        {
            if (!HasImpliedReason(literal, MinimisationDepth))
            {
                _learnt[kept++] = literal;
            }
        }

        _learnt.Count = kept;
    }

    private bool HasImpliedReason(Literal literal, int depth)
    {
        // A literal from a level that the clause does not touch depends on that level's decision.
        if (depth == 0 || _assignments[literal.Variable].Reason.IsNone || _levelStamps[LevelOf(literal)] != _stamp)
        {
            return false;
        }

        foreach (var other in ReasonOf(literal))
        {
            if (!IsImplied(other, depth - 1))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the learnt clause being false makes a literal false.</summary>
    private bool IsImplied(Literal literal, int depth)
    {
        _ticks += 2;
        if (_marks[literal.Variable] == Mark.None)
        {
            SetMark(literal, LevelOf(literal) == 0 || HasImpliedReason(literal, depth) ? Mark.Seen : Mark.NotImplied);
        }

        return _marks[literal.Variable] == Mark.Seen;
    }

    private void Learn(Span<Literal> clause)
    {
        CheckAsserting(clause);
        var glue = GlueOf(clause);
        _restarts.RecordConflict(glue);
        Offer(clause, glue);
        if (clause.Length == 1)
        {
            Backtrack(0);
            Assign(clause[0], Reason.None);
            return;
        }

        for (var index = 2; index < clause.Length; index++)
        {
            if (LevelOf(clause[index]) > LevelOf(clause[1]))
            {
                (clause[1], clause[index]) = (clause[index], clause[1]);
            }
        }

        Backtrack(LevelOf(clause[1]));
        Assign(clause[0], Attach(clause, glue, GraceFor(glue)));
    }

    /// <summary>Stamps the levels of the literals and counts them, those of the assumptions aside; at least one.</summary>
    private int GlueOf(ReadOnlySpan<Literal> literals)
    {
        Growth.Reserve(ref _levelStamps, Level + 1);
        _stamp++;
        var glue = 0;
        foreach (var literal in literals)
        {
            var level = LevelOf(literal);
            glue += _levelStamps[level] != _stamp && level > _assumptionCount ? 1 : 0;
            _levelStamps[level] = _stamp;
        }

        return Math.Max(glue, 1);
    }

    /// <summary>Lists as the core the given assumption, which is false, and the assumptions that made it so.</summary>
    private void TraceCore(Literal failed)
    {
        _clause.Count = 0;
        TraceDecisions([failed], ref _clause);
        Core.Add(failed);
        foreach (var denied in _clause.Items)
        {
            Core.Add(!denied);
        }
    }

    /// <summary>Adds the negation of each decision on which the value of some literal rests.</summary>
    private void TraceDecisions(ReadOnlySpan<Literal> literals, ref Buffer<Literal> denials)
    {
        foreach (var literal in literals)
        {
            SetMark(literal, Mark.Seen);
        }

        for (var position = _trailSize - 1; Level > 0 && position >= _levels[0].Trail; position--)
        {
            var literal = _trail[position];
            if (_marks[literal.Variable] == Mark.None)
            {
                continue;
            }

            if (_assignments[literal.Variable].Reason.IsNone)
            {
                denials.Add(!literal);
                continue;
            }

            foreach (var other in ReasonOf(literal))
            {
                SetMark(other, Mark.Seen);
            }
        }

        ClearMarks();
    }

    private ReadOnlySpan<Literal> ReasonOf(Literal literal)
    {
        ref readonly var reason = ref _assignments[literal.Variable].Reason;
        return reason.IsLazy ? LazyReasonOf(literal.Variable) : reason.Literals(_arena, _explanations);
    }

    private void SetMark(Literal literal, Mark mark)
    {
        _marks[literal.Variable] = mark;
        _marked.Add(literal.Variable);
    }

    private void ClearMarks()
    {
        foreach (var variable in _marked.Items)
        {
            _marks[variable] = Mark.None;
        }

        _marked.Count = 0;
    }
}
