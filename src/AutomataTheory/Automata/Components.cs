using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The strongly connected components that some states reach, by Tarjan's algorithm (SIAM J. Comput., 1972) with an explicit
/// stack. They are numbered so that an edge never leads to a higher number.
/// </summary>
internal sealed class Components
{
    // Zero for a vertex not yet seen, its low link while it is open, and the complement of its component afterwards.
    private readonly int[] _marks;
    private readonly int[] _members;
    private FlatList<int> _starts;
    private FlatList<int> _open;
    private FlatList<(int Edge, int Number)> _path;

    public Components(TransitionGraph graph, ReadOnlySpan<StateId> roots, Budget budget)
    {
        Graph = graph;
        (_marks, _members) = (budget.Allocate<int>(graph.VertexCount), budget.Allocate<int>(graph.VertexCount));
        (_starts, _open, _path) = (new(budget), new(budget), new(budget));
        _starts.Add(0);
        foreach (var root in roots)
        {
            if (_marks[root.Index] == 0)
            {
                Explore(root.Index, budget);
            }
        }
    }

    public TransitionGraph Graph { get; }

    public int Count => _starts.Count - 1;

    /// <summary>All the vertices that the roots reach.</summary>
    public ReadOnlySpan<int> Reachable => _members.AsSpan(0, _starts[Count]);

    public ReadOnlySpan<int> this[int component] => _members.AsSpan(_starts[component].._starts[component + 1]);

    public static Components Of(Automaton automaton, Budget budget) =>
        new(new(automaton, budget), [StateId.Reject, StateId.Accept, automaton.Initial], budget);

    public int Of(int vertex) => ~_marks[vertex];

    /// <summary>
    /// A state of the component if a word that matters can stay in it for ever, otherwise null. Such a word has a separator,
    /// and under <see cref="Spellings.DontCare"/> infinitely many zeros on every Real track.
    /// </summary>
    public StateId? RecurrentState(int component)
    {
        var members = this[component];
        if (members is [var only] && Graph.HeadOf(2 * only) != only)
        {
            return null;
        }

        var state = new StateId(members[members.IndexOfAnyInRange(0, Graph.StateCount - 1)]);
        var automaton = Graph.Automaton;
        return automaton[state].Kind != StateKind.Integer
            && (automaton.Encoding.Spellings == Spellings.Both || HasZeros(component))
            ? state
            : null;
    }

    private bool HasZeros(int component)
    {
        var tracks = Graph.Automaton.Tracks;
        Span<bool> hasZero = stackalloc bool[tracks.Length];
        foreach (var vertex in this[component])
        {
            for (var edge = 2 * vertex; edge < (2 * vertex) + 2; edge++)
            {
                if (Of(Graph.HeadOf(edge)) == component)
                {
                    var (start, end) = Graph.ZerosOf(edge);
                    hasZero[start..end].Fill(true);
                }
            }
        }

        for (var track = 0; track < tracks.Length; track++)
        {
            if (!hasZero[track] && tracks[track].Sort == Sort.Real)
            {
                return false;
            }
        }

        return true;
    }

    private void Explore(int root, Budget budget)
    {
        Open(root);
        while (_path.Count > 0)
        {
            ref var frame = ref _path[_path.Count - 1];
            var (vertex, head) = (TransitionGraph.TailOf(frame.Edge), Graph.HeadOf(frame.Edge));
            var mark = _marks[head];
            if (mark == 0)
            {
                Open(head);
                continue;
            }

            if (mark > 0 && mark < _marks[vertex])
            {
                _marks[vertex] = mark;
            }

            if ((frame.Edge++ & 1) == 1 && _path.Pop().Number == _marks[vertex])
            {
                budget.Spend(Close(vertex));
            }
        }
    }

    // A vertex's place on the stack of open ones serves as its number.
    private void Open(int vertex) => _path.Add((2 * vertex, _marks[vertex] = _open.Add(vertex) + 1));

    private int Close(int root)
    {
        var (start, end) = (_starts[Count], _starts[Count]);
        int vertex;
        do
        {
            _members[end++] = vertex = _open.Pop();
            _marks[vertex] = ~Count;
        }
        while (vertex != root);

        _starts.Add(end);
        return end - start;
    }
}
