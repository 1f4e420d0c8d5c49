using SmtRva.Logic;

namespace SmtRva.Ground.Equality;

/// <summary>
/// The values of the relevant classes under a full assignment. Numbers have those of the arithmetic, each class of a declared
/// sort is an element of its own, and a theory sets those of its sorts.
/// </summary>
internal sealed class Valuation(Terms terms, Model model)
{
    private readonly Evaluator _numbers = new(model);
    private readonly Dictionary<DeclaredSort, List<Vertex>> _elements = [];

    // By root, with the member that gave the value.
    private readonly (Value? Value, Vertex Witness)[] _classes = new (Value?, Vertex)[terms.Graph.Count];

    public Value this[Vertex vertex]
    {
        get => terms.Graph.RootOf(vertex) is var root && root.IsTruthValue
            ? Value.Of(root == Vertex.True)
            : _classes[root.Index].Value!;
        set => _classes[terms.Graph.RootOf(vertex).Index] = (value, vertex);
    }

    /// <summary>A vertex for each element of a declared sort, in the order of their numbers.</summary>
    public IReadOnlyList<Vertex> ElementsOf(DeclaredSort sort) => _elements.GetValueOrDefault(sort) ?? [];

    /// <summary>Makes a declared sort have no other elements.</summary>
    public void Close(DeclaredSort sort) => model.Close(sort, Math.Max(1, ElementsOf(sort).Count));

    /// <summary>Gives the class of a vertex its value. If it has another already, returns the member that has that.</summary>
    public Vertex Enter(Vertex vertex)
    {
        var (known, witness) = _classes[terms.Graph.RootOf(vertex).Index];
        if (terms[vertex].Number is { } sum)
        {
            var number = _numbers.ValueOf(sum);
            if (known is not null)
            {
                return known.AsNumber == number ? Vertex.None : witness;
            }

            this[vertex] = Value.Of(number);
        }
        else if (known is null && terms[vertex].Sort is DeclaredSort sort)
        {
            var elements = _elements.GetValueOrDefault(sort) ?? (_elements[sort] = []);
            this[vertex] = new Value.Element(sort, elements.Count);
            elements.Add(vertex);
        }

        return Vertex.None;
    }
}
