using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

/// <summary>
/// Refutes by counting what takes resolution exponentially long (Haken, 1985). Each of some disjoint clauses, the pigeons,
/// needs a true literal. Literals that exclude each other in pairs form a hole, which has room for one (Biere et al., SAT 2014,
/// on finding such constraints). If the pigeons have no matching into the holes, the clauses are unsatisfiable.
/// </summary>
/// <param name="excludedBy">The literals that a binary clause forbids to be true with the given one.</param>
/// <param name="budget">Pays for the work.</param>
internal sealed class Pigeonholes(Func<Literal, IEnumerable<Literal>> excludedBy, Budget budget)
{
    private readonly List<Literal[]> _pigeons = [];
    private readonly Dictionary<Literal, int> _pigeonOf = [];

    // A hole goes by the first literal in it.
    private readonly Dictionary<Literal, Literal> _holeOf = [];
    private readonly Dictionary<Literal, int> _occupants = [];
    private readonly HashSet<Literal> _visited = [];

    /// <summary>Takes a clause as a pigeon, unless it overlaps another or has a literal that too little excludes.</summary>
    public void Offer(Literal[] clause)
    {
        budget.Spend(4 * clause.Length);
        if (Array.TrueForAll(clause, literal => !_pigeonOf.ContainsKey(literal) && excludedBy(literal).Skip(1).Any()))
        {
            Array.ForEach(clause, literal => _pigeonOf[literal] = _pigeons.Count);
            _pigeons.Add(clause);
        }
    }

    public bool AreTooFew()
    {
        foreach (var literal in _pigeons.SelectMany(static clause => clause).Where(literal => !_holeOf.ContainsKey(literal)))
        {
            GrowHole(literal);
        }

        for (var pigeon = 0; pigeon < _pigeons.Count; pigeon++)
        {
            _visited.Clear();
            if (!TrySeat(pigeon))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Greedily collects a clique around a literal, with one literal of a pigeon at most.</summary>
    private void GrowHole(Literal first)
    {
        List<Literal> candidates = [first, .. excludedBy(first).Where(l => _pigeonOf.ContainsKey(l) && !_holeOf.ContainsKey(l))];
        while (candidates is [var member, ..])
        {
            _holeOf[member] = first;
            var excluded = excludedBy(member).ToHashSet();
            budget.Spend(2 * (excluded.Count + candidates.Count));
            candidates.RemoveAll(other => _pigeonOf[other] == _pigeonOf[member] || !excluded.Contains(other));
        }
    }

    /// <summary>Looks for an augmenting path (Kuhn, 1955).</summary>
    private bool TrySeat(int pigeon)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.OnFreshStack(TrySeat, pigeon);
        }

        budget.Spend(4 * _pigeons[pigeon].Length);
        foreach (var hole in _pigeons[pigeon].Select(literal => _holeOf[literal]).OrderBy(_occupants.ContainsKey))
        {
            if (_visited.Add(hole) && (!_occupants.TryGetValue(hole, out var occupant) || TrySeat(occupant)))
            {
                _occupants[hole] = pigeon;
                return true;
            }
        }

        return false;
    }
}
