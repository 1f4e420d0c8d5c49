using SmtRva.Ground.Sat;
using SmtRva.Logic;
using Edge = SmtRva.Ground.Arithmetic.DifferenceGraph.Edge;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Refutes by a sum what clause learning refutes one order at a time. Two nodes <em>take turns</em> if a clause says that one
/// lies some distance after the other, either way round: as tasks on a machine do, or distinct integers. If all nodes of a clique
/// take turns, their gaps must fit between the first and the last (overload checking: Baptiste, Le Pape and Nuijten, 2001).
/// </summary>
internal sealed class Overload
{
    /// <summary>A smaller clique has so few orders that the search does as well.</summary>
    private const int SmallestClique = 4;

    private readonly DistanceMatrix _distances;
    private readonly Budget _budget;

    // For each node, the others with which it takes turns.
    private readonly Dictionary<int, Turn>[] _turns;

    public Overload(Edge[] edges, DistanceMatrix distances, SatSolver sat, Budget budget)
    {
        (_distances, _budget) = (distances, budget);
        _turns = [.. Enumerable.Range(0, distances.Size).Select(static _ => new Dictionary<int, Turn>())];
        foreach (var (first, second, premises) in sat.Alternatives(IsGap, budget))
        {
            var (one, other) = (edges[first.Code], edges[second.Code]);
            if ((one.Source, one.Target) == (other.Target, other.Source)
                && -one.Weight - other.Weight > Gap(one.Source, one.Target) + Gap(one.Target, one.Source))
            {
                (_turns[one.Target][one.Source], _turns[one.Source][one.Target]) =
                    (new(-one.Weight, premises), new(-other.Weight, premises));
            }
        }

        // A literal that is newer than the graph is no atom.
        bool IsGap(Literal literal) => literal.Code < edges.Length && edges[literal.Code].Weight < 0;
    }

    /// <summary>True literals that contradict the clauses, or null. Cliques grow greedily, by the longest gaps.</summary>
    public Literal[]? FindConflict()
    {
        var nodes = Enumerable.Range(0, _turns.Length).Where(node => _turns[node].Count >= SmallestClique - 1)
            .OrderByDescending(node => _turns[node].Values.Min(static turn => turn.Gap)).ToList();
        for (var seeds = nodes.ToList(); seeds is [var seed, ..];)
        {
            List<int> clique = [seed];
            foreach (var node in nodes.Where(node => clique.TrueForAll(_turns[node].ContainsKey)))
            {
                clique.Add(node);
                if (clique.Count >= SmallestClique && IsOverloaded(clique))
                {
                    return Explain(clique);
                }
            }

            // A member with no neighbour outside would grow the same clique.
            seeds.RemoveAll(node => node == seed || (clique.Contains(node) && _turns[node].Count < clique.Count));
        }

        return null;
    }

    private static IEnumerable<(int First, int Last)> Pairs(List<int> clique) =>
        clique.SelectMany(first => clique.Where(last => last != first), static (first, last) => (first, last));

    private long Gap(int earlier, int later) => _turns[earlier].GetValueOrDefault(later).Gap;

    /// <summary>Whichever node is first and whichever is last, all but the last have their least gap in between.</summary>
    private bool IsOverloaded(List<int> clique)
    {
        _budget.Record(2L * clique.Count * clique.Count);
        var gaps = clique.ToDictionary(
            static node => node, node => clique.Where(other => other != node).Min(other => Gap(node, other)));
        var total = gaps.Values.Sum();
        return Pairs(clique).All(ends => _distances[ends.First, ends.Last] < total - gaps[ends.Last]);
    }

    private Literal[] Explain(List<int> clique) =>
    [
        .. Pairs(clique).SelectMany(ends => _distances.PathOf(ends.First, ends.Last).ToArray()
            .Concat(_turns[ends.First][ends.Last].Premises)).Distinct(),
    ];

    /// <summary>If the other node is the later one, it is so by at least the gap.</summary>
    private readonly record struct Turn(long Gap, Literal[] Premises);
}
