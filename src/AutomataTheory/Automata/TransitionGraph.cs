using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// An automaton as a graph in which states and diagram nodes alike are vertices with two edges, so that graph algorithms
/// take time in the size of the diagrams, never of the alphabet. A state's edges are its digits and its separator; a node's
/// are its low and high child. Vertex v has the edges 2v and 2v + 1, and the states come first.
/// </summary>
internal sealed class TransitionGraph
{
    private readonly int[] _heads;

    public TransitionGraph(Automaton automaton, Budget budget)
    {
        (Automaton, StateCount) = (automaton, automaton.States.Length);
        _heads = budget.Allocate<int>(2L * automaton.Size);
        var edge = 0;
        foreach (var state in automaton.States)
        {
            (_heads[edge++], _heads[edge++]) = (VertexOf(state.Digits), VertexOf(state.Separator));
        }

        foreach (var node in automaton.Nodes)
        {
            (_heads[edge++], _heads[edge++]) = (VertexOf(node.Low), VertexOf(node.High));
        }
    }

    public Automaton Automaton { get; }

    public int StateCount { get; }

    public int VertexCount => _heads.Length / 2;

    public static int TailOf(int edge) => edge >> 1;

    public int HeadOf(int edge) => _heads[edge];

    public int VertexOf(Diagram diagram) => diagram.IsLeaf ? diagram.Target.Index : StateCount + diagram.Code;

    public bool IsState(int vertex) => vertex < StateCount;

    public int TrackOf(int node) => Automaton.Nodes[node - StateCount].Track;

    /// <summary>The tracks on which a letter that takes this edge is free to have a zero here.</summary>
    public (int Start, int End) ZerosOf(int edge)
    {
        var (tail, head) = (TailOf(edge), HeadOf(edge));
        return (IsState(tail) ? 0 : TrackOf(tail) + (edge & 1), IsState(head) ? Automaton.Tracks.Length : TrackOf(head));
    }
}
