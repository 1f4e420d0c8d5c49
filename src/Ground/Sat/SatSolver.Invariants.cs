using System.Diagnostics;

namespace SmtRva.Ground.Sat;

// What debug builds check. The checks change nothing, so that both builds take the same path.
internal sealed partial class SatSolver
{
    /// <summary>A check reads everything, so it runs at ever longer distances.</summary>
    [Conditional("DEBUG")]
    private void CheckFixedPoint()
    {
        if (!long.IsPow2(Decisions))
        {
            return;
        }

        CheckTrail();
        foreach (var clause in _arena.Clauses())
        {
            var literals = _arena[clause].ToArray();
            Debug.Assert(!literals.All(IsFalse), "No clause is false after propagation.");
            Debug.Assert(IsWatched(clause, literals[0]) && IsWatched(clause, literals[1]), "The first two literals are watched.");
        }

        bool IsWatched(ClauseId clause, Literal literal) => _watches[literal.Code].Items.ToArray().Any(w => w.Clause == clause);
    }

    [Conditional("DEBUG")]
    private void CheckTrail()
    {
        var (earlier, level) = (new HashSet<Literal>(), 0);
        for (var position = 0; position < _trailSize; position++)
        {
            while (level < Level && _levels[level].Trail <= position)
            {
                level++;
            }

            var literal = _trail[position];
            Debug.Assert(IsTrue(literal) && LevelOf(literal) == level, "The trail holds true literals, level by level.");
            if (level > 0 && _assignments[literal.Variable].Reason is { IsNone: false, IsLazy: false })
            {
                Debug.Assert(ReasonOf(literal).ToArray().All(other => earlier.Contains(!other)), "A reason comes earlier.");
            }

            earlier.Add(literal);
        }

        Debug.Assert(_values.Count(static value => value > 0) == _trailSize, "Every true literal is on the trail.");
    }

    [Conditional("DEBUG")]
    private void CheckAsserting(ReadOnlySpan<Literal> clause)
    {
        foreach (var literal in clause)
        {
            Debug.Assert(IsFalse(literal), "A learnt clause is false.");
            Debug.Assert((LevelOf(literal) == Level) == (literal == clause[0]), "Only its first literal is of the last level.");
        }
    }
}
