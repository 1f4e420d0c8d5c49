using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arrays;

/// <summary>
/// ArraysEx with constant arrays, by lemmas on demand. To the E-graph, select and store are uninterpreted. Under a full
/// assignment an <see cref="ArrayModel"/> is built for each sort, the inner ones first. Arrays that must differ and came out
/// equal then get a new index at which they do.
/// </summary>
internal sealed class ArrayTheory(Core core, EqualityTheory equality) : ITheory
{
    private readonly Inhabitants _inhabitants = new(core, equality);

    // For an equality of arrays, the literal that they agree at its new index.
    private readonly Dictionary<Vertex, Literal> _agreements = [];

    private Terms Terms => equality.Terms;

    public bool TryExtend(Model model, Budget budget)
    {
        if (equality.Valuation is not { } values)
        {
            return true;
        }

        var (sorts, disequalities) = Survey();
        foreach (var (sort, arrays) in sorts)
        {
            arrays.Span(budget);

            // Two constants that stores join can differ only if the stores cover every index.
            if (!sort.Index.IsInfinite && arrays.Constants.GroupBy(constant => arrays[constant.Array].Top)
                .Any(joined => joined.DistinctBy(constant => Terms.Graph.RootOf(constant.Element)).Skip(1).Any())
                && !TryListIndices(sort.Index, arrays, values, budget))
            {
                return false;
            }
        }

        return sorts.OrderBy(static pair => pair.Key.Depth).All(pair =>
            new ArrayModel(pair.Key, pair.Value, values, core, Terms, budget).TryBuild(model)
            && disequalities.FindAll(atom => SortOfSides(atom) == pair.Key && TrySeparate(atom, values, budget)) is []);
    }

    /// <summary>
    /// Lists every index, or else more indices than there are stores, so that one is untouched. False if the search has yet to
    /// take their terms in.
    /// </summary>
    private bool TryListIndices(Sort index, WeakEquivalence arrays, Valuation values, Budget budget)
    {
        if (index is DeclaredSort declared)
        {
            values.Close(declared);
        }

        if (index is not ArraySort)
        {
            return true;
        }

        budget.Spend(Transformer.WorkPerNode * (arrays.StoreCount + 1L));
        arrays.ListedIndices = _inhabitants.Of(index, arrays.StoreCount + 1, budget)?.ConvertAll(Terms.VertexOf);
        return arrays.ListedIndices is not null && !equality.MakeRelevant(arrays.ListedIndices, budget);
    }

    private Sort SortOfSides(Vertex equation) => Terms[Terms.Graph.ArgumentsOf(equation)[0]].Sort;

    private (Dictionary<ArraySort, WeakEquivalence> Sorts, List<Vertex> Disequalities) Survey()
    {
        var (graph, sorts, disequalities) = (Terms.Graph, new Dictionary<ArraySort, WeakEquivalence>(), new List<Vertex>());
        foreach (var vertex in equality.Relevant)
        {
            var arguments = graph.ArgumentsOf(vertex);
            switch (Terms[vertex])
            {
                case { Function: Function.Store }:
                    ArraysOf(vertex).AddStore(vertex);
                    break;
                case { Function: Function.ConstantArray }:
                    ArraysOf(vertex).Constants.Add(new(vertex, Vertex.None, arguments[0]));
                    break;
                case { Function: Function.Select }:
                    ArraysOf(arguments[0]).Reads.Add(new(arguments[0], arguments[1], vertex));
                    break;
                case { Source: null } when SortOfSides(vertex) is ArraySort && core.Sat.IsRelevant(!graph.LiteralOf(vertex)):
                    disequalities.AddRange(graph.RootOf(vertex) == Vertex.False ? [vertex] : []);
                    break;
            }

            _ = Terms[vertex].Sort is ArraySort ? ArraysOf(vertex)[vertex] : null;
        }

        return (sorts, disequalities);

        WeakEquivalence ArraysOf(Vertex array) =>
            sorts.GetValueOrDefault((ArraySort)Terms[array].Sort) ?? (sorts[(ArraySort)Terms[array].Sort] = new(graph));
    }

    /// <summary>Extensionality, if the sides of a false equality have one value.</summary>
    private bool TrySeparate(Vertex equation, Valuation values, Budget budget)
    {
        var (left, right) = (Terms.Graph.ArgumentsOf(equation)[0], Terms.Graph.ArgumentsOf(equation)[1]);
        if (!values[left].Equals(values[right]))
        {
            return false;
        }

        if (!_agreements.TryGetValue(equation, out var agree))
        {
            var sort = (ArraySort)SortOfSides(equation);
            var index = core.Factory.Term(core.Factory.NewVariable("difference", sort.Index));
            agree = Terms.Equate(At(left), At(right));
            core.Sat.AddClause(Terms.Graph.LiteralOf(equation), !agree);
            _agreements[equation] = agree;

            Vertex At(Vertex array) => Terms.VertexOf(core.Factory.ApplyAsIs(sort.Select, Terms[array].Source!, index));
        }

        core.Relevance.Mark([!agree], budget);
        return true;
    }
}
