namespace SmtRva.Ground.Sat;

// Shortening learnt clauses by vivification (Luo, Li, Xiao, Manyà and Lü, IJCAI 2017): the literals of a clause are denied one
// by one, and if unit propagation objects, those that it needed are clause enough. No theory is asked, so none is disturbed.
internal sealed partial class SatSolver
{
    /// <summary>It may take one part in so many of the ticks since the last time.</summary>
    private const int VivificationShare = 5;

    // Clauses from here on have been learnt since the last reduction.
    private ClauseId _firstFresh;
    private long _ticksSinceVivification;

    private void Vivify()
    {
        var end = _ticks + (_ticksSinceVivification / VivificationShare);
        var candidates = _arena.Clauses(_firstFresh).FindAll(clause => _arena.Glue(clause) is > 0 and <= MiddleGlue);
        var shortened = new List<(ClauseId Clause, Literal[] Literals)>();
        foreach (var clause in candidates.OrderBy(Badness).TakeWhile(_ => _ticks < end))
        {
            Literal[] ordered = [.. _arena[clause].ToArray().OrderByDescending(literal => _order.ActivityOf(literal.Variable))];
            if (Shorten(ordered) is { } literals)
            {
                shortened.Add((clause, literals));
            }

            HasConflict = false;
            Unwind(0, savesPhases: false);
        }

        foreach (var (clause, literals) in shortened)
        {
            // The reduction that follows removes the copies.
            _arena[clause].Fill(literals[0]);
            literals.CopyTo(_arena[clause]);
            _arena.Glue(clause) = Math.Clamp(literals.Length - 1, 1, _arena.Glue(clause));
        }

        _ticksSinceVivification = -_ticks;
    }

    /// <summary>A proper part of a clause that follows from the clauses, or null.</summary>
    private Literal[]? Shorten(Literal[] clause)
    {
        _clause.Count = 0;
        foreach (var literal in clause)
        {
            if (IsFact(literal))
            {
                return null;
            }

            if (IsTrue(literal))
            {
                _clause.Add(literal);
                TraceDecisions([literal], ref _clause);
                break;
            }

            if (IsOpen(literal))
            {
                OpenLevel();
                Assign(!literal, Reason.None);
                PropagateClauses();
                if (HasConflict)
                {
                    TraceDecisions(_conflict.Items, ref _clause);
                    break;
                }
            }
        }

        return _clause.Count > 0 && _clause.Count < clause.Length ? _clause.Items.ToArray() : null;
    }
}
