using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Decides bounds on differences, x − y ≤ c, far faster than the simplex: each is an edge from y to x of weight c, and they
/// are consistent unless a cycle is negative. A potential on the nodes satisfies all edges, and a new edge lowers it as in
/// Dijkstra's algorithm (Cotton and Maler, SAT 2006). Weights are machine words, scaled until δ can be one.
/// </summary>
internal sealed class DifferenceGraph
{
    /// <summary>No path weighs more than this and no potential lies further below zero, so no sum overflows.</summary>
    private const long Range = 1L << 60;

    private readonly Dictionary<Primary, int> _nodes;
    private readonly Rational _scale;

    // By literal.
    private readonly Edge[] _edges;

    // By node.
    private readonly long[] _potentials;
    private readonly Buffer<Edge>[] _outgoing;
    private readonly Relaxation[] _relaxations;

    private readonly PriorityQueue<int, long> _queue = new();
    private Buffer<int> _reached;
    private Buffer<(int Source, int TrailIndex)> _asserted;
    private Buffer<Literal> _conflict;
    private DistanceMatrix? _distances;
    private bool _hasSoughtOverload;

    private DifferenceGraph(Edge[] edges, Dictionary<Primary, int> nodes, Rational scale)
    {
        var nodeCount = nodes.Count + 1;
        (_edges, _nodes, _scale, _potentials) = (edges, nodes, scale, new long[nodeCount]);
        (_outgoing, _relaxations) = (new Buffer<Edge>[nodeCount], new Relaxation[nodeCount]);
    }

    /// <summary>How much of the trail the graph has taken in.</summary>
    public int TrailRead { get; private set; }

    /// <summary>Whether the graph implies atoms too, for which it should see each level as it opens.</summary>
    public bool IsDense => _distances is not null;

    /// <summary>Whether the potentials have sunk so far that the graph must not be used any more.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>
    /// The graph for the relevant atoms, or null unless they are differences with moderate constants. If it need not be
    /// complete, a few that are no differences may be left out.
    /// </summary>
    public static DifferenceGraph? Of(Tableau tableau, SatSolver sat, Func<Literal, Bound> boundOf, bool complete, Budget budget)
    {
        var omissions = complete ? 0 : tableau.Unknowns.Length / 16;
        var (nodes, scale) = (new Dictionary<Primary, int>(), Rational.One);
        var atoms = new List<(Bound Atom, int Source, int Target)>();
        budget.Spend(tableau.Unknowns.Length + sat.VariableCount);
        foreach (var unknown in tableau.Unknowns)
        {
            foreach (var atom in unknown.Atoms.Where(atom => sat.IsRelevant(atom.Literal) || sat.IsRelevant(!atom.Literal)))
            {
                if (EndsOf(unknown.Term) is not var (source, target))
                {
                    if (--omissions < 0)
                    {
                        return null;
                    }

                    continue;
                }

                atoms.Add((atom, source, target));
                scale *= (atom.Value.Real * scale).Denominator;
            }
        }

        // A cycle has at most one δ for each node, and all of them together must not outweigh the least positive sum.
        var (edges, nodeCount) = (new Edge[2 * sat.VariableCount], nodes.Count + 1);
        scale *= nodeCount + 1;
        foreach (var (atom, source, target) in atoms)
        {
            if (((atom.Value.Real.Abs() + 2) * scale * nodeCount) > Range)
            {
                return null;
            }

            edges[atom.Literal.Code] = new(source, target, Scaled(atom.Value), atom.Literal);
            edges[(!atom.Literal).Code] = new(target, source, -Scaled(boundOf(!atom.Literal).Value), !atom.Literal);
        }

        var graph = new DifferenceGraph(edges, nodes, scale)
        {
            _distances = complete ? DistanceMatrix.Of(edges, nodeCount, atoms.Count) : null,
        };
        graph.Settle(sat.Trail);
        return graph;

        // Node zero stands for the number zero.
        (int Source, int Target)? EndsOf(LinearTerm sum) => sum.Monomials switch
        {
            [{ Coefficient.IsOne: true } x] => (0, NodeOf(x.Primary)),
            [{ Coefficient.IsOne: true } x, var y] when y.Coefficient == -1 => (NodeOf(y.Primary), NodeOf(x.Primary)),
            _ => null,
        };

        int NodeOf(Primary variable) => nodes.TryAdd(variable, nodes.Count + 1) ? nodes.Count : nodes[variable];

        long Scaled(DeltaRational value) => (long)((value.Real * scale) + value.Delta).Numerator;
    }

    /// <summary>Whether a literal was there when the graph was made.</summary>
    public bool Knows(Literal literal) => literal.Code < _edges.Length;

    /// <summary>Adds the edges of the new part of the trail, up to the first that closes a negative cycle.</summary>
    public void Propagate(SatSolver sat, Budget budget)
    {
        var trail = sat.Trail;
        var ticks = 0L;
        for (; TrailRead < trail.Length && !IsExhausted; TrailRead++)
        {
            ref var edge = ref _edges[Knows(trail[TrailRead]) ? trail[TrailRead].Code : Literal.True.Code];
            if (edge.Source == edge.Target || (_distances?.Implies(edge) ?? IsChained(edge)))
            {
                continue;
            }

            if (Slack(edge) < 0 && !TryLower(edge, ref ticks))
            {
                sat.Refute(_conflict.Items);
                break;
            }

            ticks += 4;
            _outgoing[edge.Source].Add(edge);
            _asserted.Add((edge.Source, TrailRead));
            _distances?.Add(edge, TrailRead, sat, ref ticks);
        }

        budget.Record(ticks / 16);
        if (_distances is not null && !_hasSoughtOverload && sat.IsAtRoot && TrailRead == sat.Trail.Length)
        {
            _hasSoughtOverload = true;
            if (new Overload(_edges, _distances, sat, budget).FindConflict() is { } conflict)
            {
                sat.Refute(conflict);
            }
        }
    }

    public void Backtrack(int trailSize)
    {
        TrailRead = Math.Min(TrailRead, trailSize);
        _distances?.Backtrack(trailSize);
        while (_asserted.Count > 0 && _asserted[_asserted.Count - 1].TrailIndex >= trailSize)
        {
            _outgoing[_asserted.Pop().Source].Count--;
        }
    }

    /// <summary>Whether the potentials satisfy a literal, or null if it is no atom.</summary>
    public bool? Satisfies(Literal literal) =>
        Knows(literal) && _edges[literal.Code] is var edge && edge.Source != edge.Target ? Slack(edge) >= 0 : null;

    /// <summary>The value of a structural under the potentials, or null if it is no node. Ints get whole values.</summary>
    public DeltaRational? ValueOf(Unknown structural)
    {
        if (!_nodes.TryGetValue(structural.Variable, out var node))
        {
            return null;
        }

        var value = (_potentials[node] - _potentials[0]) / _scale;
        return new(structural.IsInteger ? value.Floor() : value);
    }

    /// <summary>
    /// Lowers the potentials once along the edges of a trail in topological order (Goldberg and Radzik, 1993). That settles all
    /// but those that close cycles, where adding the edges of a path one by one would lower it again for each.
    /// </summary>
    private void Settle(ReadOnlySpan<Literal> trail)
    {
        foreach (var literal in trail)
        {
            _outgoing[_edges[literal.Code].Source].Add(_edges[literal.Code]);
        }

        var (followed, path, finished) = (new int[_outgoing.Length], new Stack<int>(), new Stack<int>());
        var isSeen = new bool[_outgoing.Length];
        for (var root = 0; root < isSeen.Length; root++)
        {
            for (Enter(root); path.TryPeek(out var node);)
            {
                if (followed[node] == _outgoing[node].Count)
                {
                    finished.Push(path.Pop());
                }
                else if (_outgoing[node][followed[node]++] is { Weight: <= 0 } edge)
                {
                    Enter(edge.Target);
                }
            }
        }

        foreach (var node in finished)
        {
            foreach (var edge in _outgoing[node].Items)
            {
                _potentials[edge.Target] += Math.Min(0, Slack(edge));
            }

            _outgoing[node].Count = 0;
        }

        void Enter(int node)
        {
            if (!isSeen[node])
            {
                isSeen[node] = true;
                path.Push(node);
            }
        }
    }

    /// <summary>Whether the edge is no stronger than the last one from its source, as along a chain of implied atoms.</summary>
    private bool IsChained(in Edge edge) =>
        _outgoing[edge.Source].Items is [.., var last] && last.Target == edge.Target && last.Weight <= edge.Weight;

    private long Slack(in Edge edge) => _potentials[edge.Source] + edge.Weight - _potentials[edge.Target];

    /// <summary>
    /// Lowers potentials, the largest drop first, until a new edge holds. A drop at its source is a negative cycle.
    /// </summary>
    private bool TryLower(in Edge added, ref long ticks)
    {
        Relax(added, Slack(added));
        while (_relaxations[added.Source].Drop == 0 && _queue.TryDequeue(out var node, out var drop))
        {
            if (drop == _relaxations[node].Drop)
            {
                var outgoing = _outgoing[node].Items;
                var potential = _potentials[node] + drop;
                ticks += 24 + outgoing.Length;
                foreach (ref var edge in outgoing)
                {
                    var needed = potential + edge.Weight - _potentials[edge.Target];
                    if (needed < 0 && needed < _relaxations[edge.Target].Drop)
                    {
                        Relax(edge, needed);
                    }
                }
            }
        }

        var isConsistent = _relaxations[added.Source].Drop == 0;
        if (!isConsistent)
        {
            TraceCycle(added);
        }

        foreach (var node in _reached.Items)
        {
            _potentials[node] += isConsistent ? _relaxations[node].Drop : 0;
            IsExhausted |= _potentials[node] < -Range;
            _relaxations[node] = default;
        }

        _reached.Count = 0;
        _queue.Clear();
        return isConsistent;
    }

    private void Relax(in Edge edge, long drop)
    {
        if (_relaxations[edge.Target].Drop == 0)
        {
            _reached.Add(edge.Target);
        }

        _relaxations[edge.Target] = new(drop, edge.Literal);
        _queue.Enqueue(edge.Target, drop);
    }

    private void TraceCycle(in Edge added)
    {
        _conflict.Count = 0;
        var node = added.Source;
        do
        {
            _conflict.Add(_relaxations[node].Cause);
            node = _edges[_relaxations[node].Cause.Code].Source;
        }
        while (node != added.Source);
    }

    /// <summary>Target − Source ≤ Weight. A literal that is no atom has a loop.</summary>
    internal readonly record struct Edge(int Source, int Target, long Weight, Literal Literal);

    /// <summary>By how much, a negative number, a potential has to change, and the edge that says so.</summary>
    private readonly record struct Relaxation(long Drop, Literal Cause);
}
