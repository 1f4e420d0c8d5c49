using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

// A view of the clauses for a theory that reasons about several of them at once.
internal sealed partial class SatSolver
{
    /// <summary>Whether all the assumptions have been made, and no decision.</summary>
    public bool IsAtRoot => Level == _assumptionCount;

    /// <summary>The lasting clauses that the trail has left with a choice between two literals, which both pass a test.</summary>
    public List<Alternative> Alternatives(Func<Literal, bool> isWanted, Budget budget)
    {
        var found = new List<Alternative>();
        foreach (var first in Enumerable.Range(0, 2 * VariableCount).Select(static code => new Literal(code)).Where(IsCandidate))
        {
            budget.Record(1 + (_watches[first.Code].Count / 2));
            foreach (var watch in _watches[first.Code].Items)
            {
                if (!watch.Clause.IsBinary && _arena.Glue(watch.Clause) > 0)
                {
                    continue;
                }

                // After propagation the two open literals are the watched ones.
                ReadOnlySpan<Literal> clause = watch.Clause.IsBinary ? [first, watch.Blocker] : _arena[watch.Clause];
                if (clause[0] == first && IsCandidate(clause[1]) && clause[2..].ToArray() is var rest && rest.All(IsFalse))
                {
                    found.Add(new(first, clause[1], Array.ConvertAll(rest, static literal => !literal)));
                }
            }
        }

        return found;

        bool IsCandidate(Literal literal) => IsOpen(literal) && isWanted(literal);
    }
}

/// <summary>One of two literals must be true, as long as the premises are.</summary>
internal readonly record struct Alternative(Literal First, Literal Second, Literal[] Premises);
