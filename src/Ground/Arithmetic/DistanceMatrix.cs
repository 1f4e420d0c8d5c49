using SmtRva.Ground.Sat;
using Edge = SmtRva.Ground.Arithmetic.DifferenceGraph.Edge;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// The shortest paths between all nodes of a small <see cref="DifferenceGraph"/>, kept as edges come and go. They imply every
/// atom that follows from the trail (Nieuwenhuis and Oliveras, CAV 2005), which pays where there are many atoms to a node.
/// </summary>
internal sealed class DistanceMatrix
{
    private const int MostNodes = 128, LeastAtomsPerNode = 4;

    private const long Unreachable = long.MaxValue;

    private readonly Edge[] _edges;

    // By pair of nodes: the path, and the edges that literals stand for, the lightest first.
    private readonly Path[] _paths;
    private readonly Edge[][] _candidates;

    private Buffer<(int Pair, Path Before)> _changes;
    private Buffer<(int TrailIndex, int Changes)> _marks;
    private Buffer<int> _nearer;
    private Buffer<Literal> _premises;

    private DistanceMatrix(Edge[] edges, int size)
    {
        (Size, _edges, _paths) = (size, edges, new Path[size * size]);
        var byPair = edges.Where(static edge => edge.Source != edge.Target).OrderBy(static edge => edge.Weight)
            .ToLookup(edge => Pair(edge.Source, edge.Target));
        _candidates = [.. Enumerable.Range(0, _paths.Length).Select(pair => byPair[pair].ToArray())];
        for (var pair = 0; pair < _paths.Length; pair++)
        {
            _paths[pair] = new(pair / size == pair % size ? 0 : Unreachable, default);
        }
    }

    public int Size { get; }

    /// <summary>The most by which one node can exceed another, or the greatest number if there is no such bound.</summary>
    public long this[int from, int to] => _paths[Pair(from, to)].Length;

    /// <summary>The matrix for the edges of a graph, by literal, or null if the graph is too large or too sparse.</summary>
    public static DistanceMatrix? Of(Edge[] edges, int nodeCount, int atomCount) =>
        nodeCount <= MostNodes && atomCount >= LeastAtomsPerNode * nodeCount ? new(edges, nodeCount) : null;

    public bool Implies(in Edge edge) => this[edge.Source, edge.Target] <= edge.Weight;

    /// <summary>The literals along a shortest path, until the next call.</summary>
    public ReadOnlySpan<Literal> PathOf(int from, int to)
    {
        _premises.Count = 0;
        Explain(from, to);
        return _premises.Items;
    }

    /// <summary>Takes an edge that is not implied and closes no negative cycle, and implies what follows.</summary>
    public void Add(in Edge edge, int trailIndex, SatSolver sat, ref long ticks)
    {
        var first = _changes.Count;
        _marks.Add((trailIndex, first));
        Shorten(edge, ref ticks);
        foreach (var (pair, before) in _changes.Items[first..])
        {
            ticks += 8;
            if (Strongest(_candidates[pair], _paths[pair].Length, before.Length) is { } literal && sat.IsOpen(literal))
            {
                sat.Imply(literal, PathOf(pair / Size, pair % Size));
                ticks += 8 * _premises.Count;
            }
        }
    }

    public void Backtrack(int trailSize)
    {
        while (_marks.Count > 0 && _marks[_marks.Count - 1].TrailIndex >= trailSize)
        {
            for (var kept = _marks.Pop().Changes; _changes.Count > kept;)
            {
                var (pair, before) = _changes.Pop();
                _paths[pair] = before;
            }
        }
    }

    /// <summary>The strongest literal that a length newly implies. The chain of atoms does the rest.</summary>
    private static Literal? Strongest(Edge[] candidates, long length, long before)
    {
        var (low, high) = (0, candidates.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = candidates[middle].Weight < length ? (middle + 1, high) : (low, middle);
        }

        return low < candidates.Length && candidates[low].Weight < before ? candidates[low].Literal : null;
    }

    private int Pair(int from, int to) => (from * Size) + to;

    /// <summary>A path can only gain by the edge if its start gains towards the target, and its end from the source.</summary>
    private void Shorten(in Edge edge, ref long ticks)
    {
        var fromTarget = _paths.AsSpan(Pair(edge.Target, 0), Size);
        _nearer.Count = 0;
        for (var end = 0; end < Size; end++)
        {
            if (fromTarget[end].Length is var rest and not Unreachable && edge.Weight + rest < this[edge.Source, end])
            {
                _nearer.Add(end);
            }
        }

        ticks += 2 * Size;
        for (var start = 0; start < Size; start++)
        {
            var row = _paths.AsSpan(Pair(start, 0), Size);
            if (row[edge.Source].Length is var lead and not Unreachable && lead + edge.Weight < row[edge.Target].Length)
            {
                ticks += 2 * _nearer.Count;
                foreach (var end in _nearer.Items)
                {
                    if (lead + edge.Weight + fromTarget[end].Length is var length && length < row[end].Length)
                    {
                        _changes.Add((Pair(start, end), row[end]));
                        row[end] = new(length, edge.Literal);
                    }
                }
            }
        }
    }

    private void Explain(int from, int to)
    {
        if (from != to)
        {
            ref var edge = ref _edges[_paths[Pair(from, to)].Newest.Code];
            _premises.Add(edge.Literal);
            Explain(from, edge.Source);
            Explain(edge.Target, to);
        }
    }

    /// <summary>A shortest path, by its newest edge. The paths to and from that edge are older.</summary>
    private readonly record struct Path(long Length, Literal Newest);
}
