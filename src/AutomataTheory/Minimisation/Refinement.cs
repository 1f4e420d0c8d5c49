using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Splits a partition until the states of a block go to the same blocks on every letter. Each diagram node has an image:
/// the reduced diagram that it becomes when states are replaced by their blocks. A round recomputes only the images above
/// states that changed block, and as in Hopcroft's algorithm only the smaller half of a split changes, so that each state
/// does so at most log n times. Jacobs and Wißmann (POPL 2023) describe this scheme for any kind of transition.
/// </summary>
/// <remarks>
/// A recomputed image mentions a block that is new, so it differs from every older image. The table of images can therefore
/// start empty in each round, and a stale state never belongs with one that is not.
/// </remarks>
internal sealed class Refinement
{
    private const int Stale = int.MaxValue;

    private readonly TransitionGraph _graph;
    private readonly Partition _partition;
    private readonly Budget _budget;
    private readonly TripleTable _table;
    private readonly Predecessors _parents;

    // A state's image is the complement of its block, and a node's is a serial number or one of those.
    private readonly int[] _images;

    // The stale states of one signature form a list through this array, ended by -1.
    private readonly int[] _nextInGroup;
    private readonly bool[] _isStale;
    private FlatList<int> _changed, _staleStates, _groups, _scratch;
    private int _serial;

    private Refinement(TransitionGraph graph, Partition partition, Budget budget)
    {
        (_graph, _partition, _budget, _table) = (graph, partition, budget, new(budget));
        (_changed, _staleStates, _groups, _scratch) = (new(budget), new(budget), new(budget), new(budget));
        _images = budget.Allocate<int>(graph.VertexCount);
        (_nextInGroup, _isStale) = (budget.Allocate<int>(graph.StateCount), budget.Allocate<bool>(graph.StateCount));
        _parents = new(graph, Undecided(), budget);
    }

    public static void Run(Automaton automaton, Partition partition, Budget budget)
    {
        if (partition.BlockCount == automaton.States.Length)
        {
            return;
        }

        var refinement = new Refinement(new(automaton, budget), partition, budget);
        while (refinement._changed.Count > 0)
        {
            refinement.Invalidate();
            refinement.Group();
            refinement.Split();
        }
    }

    /// <summary>The states that share a block, and their nodes. The leaves below them count as changed.</summary>
    private Span<int> Undecided()
    {
        var (vertices, isReached) = (new FlatList<int>(_budget), _budget.Allocate<bool>(_graph.VertexCount));
        for (var state = 0; state < _graph.StateCount; state++)
        {
            if (!_partition.IsAlone(state))
            {
                _images[state] = ~_partition.BlockOf(state);
                vertices.Add(state);
            }
        }

        for (var next = 0; next < vertices.Count; next++)
        {
            for (var edge = 2 * vertices[next]; edge < (2 * vertices[next]) + 2; edge++)
            {
                if (_graph.HeadOf(edge) is var head && !isReached[head])
                {
                    isReached[head] = true;
                    _ = _graph.IsState(head) ? _changed.Add(head) : vertices.Add(head);
                }
            }
        }

        return vertices.Items;
    }

    /// <summary>Marks as stale every node and state whose diagram has a changed state at a leaf.</summary>
    private void Invalidate()
    {
        foreach (var state in _changed.Items)
        {
            _images[state] = ~_partition.BlockOf(state);
        }

        for (var next = 0; next < _changed.Count; next++)
        {
            _budget.Spend();
            var vertex = _changed[next];
            foreach (var parent in _parents[vertex])
            {
                if (!_graph.IsState(parent) && _images[parent] != Stale)
                {
                    _images[parent] = Stale;
                    _changed.Add(parent);
                }
                else if (_graph.IsState(parent) && !_isStale[parent])
                {
                    _isStale[parent] = true;
                    _staleStates.Add(parent);
                }
            }
        }
    }

    /// <summary>Sorts the stale states into groups with one block and the same images.</summary>
    private void Group()
    {
        _table.Reset(_changed.Count);
        _changed.Clear();
        _groups.Clear();
        foreach (var state in _staleStates.Items)
        {
            // A state alone in its block has no more use for images. It stays marked, and so may the nodes that only it uses.
            if (!_partition.IsAlone(state))
            {
                _budget.Spend();
                _isStale[state] = false;
                var group = _table.GetOrAdd(_images[state], ImageOf(2 * state), ImageOf((2 * state) + 1), _groups.Count);
                if (group == _groups.Count)
                {
                    _groups.Add(-1);
                }

                (_nextInGroup[state], _groups[group]) = (_groups[group], state);
            }
        }

        _staleStates.Clear();
    }

    private void Split()
    {
        foreach (var first in _groups.Items)
        {
            _scratch.Clear();
            for (var state = first; state >= 0; state = _nextInGroup[state])
            {
                _scratch.Add(state);
            }

            foreach (var state in _partition.Split(_scratch.Items))
            {
                _changed.Add(state);
            }
        }
    }

    private int ImageOf(int edge)
    {
        var vertex = _graph.HeadOf(edge);
        if (_images[vertex] == Stale)
        {
            _budget.Spend();
            var (low, high) = (ImageOf(2 * vertex), ImageOf((2 * vertex) + 1));
            _images[vertex] = low == high ? low : _table.GetOrAdd(_graph.TrackOf(vertex), low, high, NextSerial());
        }

        return _images[vertex];
    }

    private int NextSerial() => ++_serial < Stale ? _serial : throw new LimitReachedException(Limit.Memory);
}
