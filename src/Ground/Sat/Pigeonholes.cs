using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

/// <summary>
/// Refutes by counting what takes resolution exponentially long (Haken, 1985). Each of some disjoint clauses, the pigeons,
/// needs a true literal. Literals that exclude each other in pairs form a hole, which has room for one (Biere et al., SAT 2014,
/// on finding such constraints). If the pigeons have no matching into the holes, the clauses are unsatisfiable.
/// </summary>
/// <param name="literalCount">The codes of literals are below this.</param>
/// <param name="excludedBy">The literals that a binary clause forbids to be true with the given one.</param>
/// <param name="budget">Pays for the work.</param>
internal sealed class Pigeonholes(int literalCount, Func<Literal, Literal[]> excludedBy, Budget budget)
{
    private readonly List<Literal[]> _pigeons = [];
    private readonly Dictionary<Literal, int> _pigeonOf = [];

    // A hole goes by the first literal in it.
    private readonly Dictionary<Literal, Literal> _holeOf = [];
    private readonly Dictionary<Literal, int> _occupants = [];
    private readonly HashSet<Literal> _visited = [];

    // By literal.
    private readonly Literal[]?[] _exclusions = new Literal[literalCount][];
    private readonly Literal[] _lastExcluder = new Literal[literalCount];

    /// <summary>Takes a clause as a pigeon, unless it overlaps another or has a literal that too little excludes.</summary>
    public void Offer(ReadOnlySpan<Literal> clause)
    {
        budget.Spend(clause.Length);
        foreach (var literal in clause)
        {
            if (_pigeonOf.ContainsKey(literal) || ExcludedBy(literal).Length < 2)
            {
                return;
            }
        }

        foreach (var literal in clause)
        {
            _pigeonOf[literal] = _pigeons.Count;
        }

        _pigeons.Add(clause.ToArray());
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

    private Literal[] ExcludedBy(Literal literal) => _exclusions[literal.Code] ??= excludedBy(literal);

    /// <summary>Greedily collects a clique around a literal, with one literal of a pigeon at most.</summary>
    private void GrowHole(Literal first)
    {
        List<Literal> candidates = [first, .. ExcludedBy(first).Where(l => _pigeonOf.ContainsKey(l) && !_holeOf.ContainsKey(l))];
        while (candidates is [var member, ..])
        {
            _holeOf[member] = first;
            budget.Spend(candidates.Count + (ExcludedBy(member).Length / 8));
            foreach (var other in ExcludedBy(member))
            {
                _lastExcluder[other.Code] = member;
            }

            candidates.RemoveAll(other => _lastExcluder[other.Code] != member || _pigeonOf[other] == _pigeonOf[member]);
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
