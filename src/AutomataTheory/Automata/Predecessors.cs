using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>The edges of a <see cref="TransitionGraph"/> turned round.</summary>
internal readonly struct Predecessors
{
    // Those of vertex v are _tails[_first[v].._first[v + 1]].
    private readonly int[] _first, _tails;

    /// <summary>Takes the edges that leave the given vertices.</summary>
    public Predecessors(TransitionGraph graph, ReadOnlySpan<int> vertices, Budget budget)
    {
        (_first, _tails) = (budget.Allocate<int>(graph.VertexCount + 1L), budget.Allocate<int>(2L * vertices.Length));
        budget.Spend(vertices.Length / 2);
        foreach (var vertex in vertices)
        {
            _first[graph.HeadOf(2 * vertex)]++;
            _first[graph.HeadOf((2 * vertex) + 1)]++;
        }

        for (var vertex = 1; vertex < _first.Length; vertex++)
        {
            _first[vertex] += _first[vertex - 1];
        }

        foreach (var vertex in vertices)
        {
            _tails[--_first[graph.HeadOf(2 * vertex)]] = vertex;
            _tails[--_first[graph.HeadOf((2 * vertex) + 1)]] = vertex;
        }
    }

    public ReadOnlySpan<int> this[int vertex] => _tails.AsSpan(_first[vertex].._first[vertex + 1]);
}
