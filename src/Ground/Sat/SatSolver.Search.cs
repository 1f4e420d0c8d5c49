using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

// The main loop. Assumptions are the first decisions (Eén and Sörensson, BMC 2003).
internal sealed partial class SatSolver
{
    /// <summary>A tick is the visit of one watch, some 5 ns.</summary>
    private const int TicksPerUnit = 4;

    /// <summary>Counting seldom succeeds, so it is tried once, when the clauses have proved hard.</summary>
    private const int ReductionsBeforeCounting = 3;

    private readonly RestartSchedule _restarts;
    private int _assumptionCount;

    public long Conflicts { get; private set; }

    public long Decisions { get; private set; }

    public long Propagations { get; private set; }

    /// <summary>If false, a search ends at the first full assignment that propagation lets stand.</summary>
    public bool BuildsModel { get; set; } = true;

    /// <summary>After a search that failed, assumptions that contradict the clauses.</summary>
    public List<Literal> Core { get; } = [];

    private bool IsQuiet => !HasConflict && !IsContradictory && _propagated == _trailSize && _lemmas.Count == 0;

    /// <summary>Whether the clauses and assumptions are satisfiable. If so, the assignment stays until a backtrack.</summary>
    public bool Solve(ReadOnlySpan<Literal> assumptions, Budget budget)
    {
        Backtrack(0);
        Core.Clear();
        (_assumptionCount, _targetLength) = (assumptions.Length, 0);
        while (!IsContradictory)
        {
            // A conflict is resolved before the budget can stop the search, so none is ever lost.
            if (HasConflict)
            {
                ResolveConflict();
                continue;
            }

            if (_lemmas.TryDequeue(out var lemma))
            {
                Integrate(lemma);
                continue;
            }

            budget.Record(_ticks / TicksPerUnit);
            (_ticksSinceVivification, _ticks) = (_ticksSinceVivification + _ticks, 0);
            budget.Spend();
            if (!Propagate(budget) || TryRestart(budget))
            {
                continue;
            }

            if (Level < assumptions.Length)
            {
                if (!TryAssume(assumptions[Level]))
                {
                    return false;
                }
            }
            else if (NextVariable() is { } variable)
            {
                CheckFixedPoint();
                Decide(DecisionFor(variable, budget));
            }
            else if (!BuildsModel || TryBuildModel(budget))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One round of propagation. Says whether it reached a fixed point without conflict.</summary>
    private bool Propagate(Budget budget)
    {
        PropagateClauses();

        // A unit clause that a theory adds is propagated at once, so the trail can grow and yet be quiet.
        var size = _trailSize;
        foreach (var theory in Theories)
        {
            if (!IsQuiet)
            {
                return false;
            }

            theory.Propagate(budget);
        }

        return IsQuiet && _trailSize == size;
    }

    private bool TryAssume(Literal assumption)
    {
        if (IsFalse(assumption))
        {
            TraceCore(assumption);
            return false;
        }

        OpenLevel();
        if (IsOpen(assumption))
        {
            Assign(assumption, Reason.None);
        }

        return true;
    }

    private bool TryRestart(Budget budget)
    {
        if (Conflicts >= _nextReduction)
        {
            Backtrack(0);
            Reduce();
            _targetLength = 0;
            if (_reductions == ReductionsBeforeCounting && HasTooFewPigeonholes(budget))
            {
                IsContradictory = true;
            }

            return true;
        }

        if (!_restarts.IsDue || NextVariable() is not { } next)
        {
            return false;
        }

        _restarts.RecordRestart();
        if (IsTradeDue)
        {
            Trade();
            return true;
        }

        // Decisions that would be taken again stay (van der Tak, Ramos and Heule, JSAT 2011).
        var level = _assumptionCount;
        while (level < Level && _order.Precedes(_trail[_levels[level].Trail].Variable, next))
        {
            level++;
        }

        Backtrack(level);
        return true;
    }

    private bool HasTooFewPigeonholes(Budget budget)
    {
        var holes = new Pigeonholes(2 * VariableCount, ExcludedBy, budget);
        foreach (var clause in _arena.Clauses().Where(clause => _arena.Glue(clause) == 0))
        {
            holes.Offer(_arena[clause]);
        }

        return holes.AreTooFew();
    }

    private Literal[] ExcludedBy(Literal literal)
    {
        _clause.Count = 0;
        foreach (var watch in _watches[(!literal).Code].Items)
        {
            if (watch.Clause.IsBinary)
            {
                _clause.Add(!watch.Blocker);
            }
        }

        return _clause.Items.ToArray();
    }

    private int? NextVariable()
    {
        for (; !_order.IsEmpty; _order.RemoveTop())
        {
            _ticks += 6;
            var literal = Literal.Of(_order.Top);
            if (IsOpen(literal) && IsDecidable(literal))
            {
                return literal.Variable;
            }
        }

        return null;
    }
}
