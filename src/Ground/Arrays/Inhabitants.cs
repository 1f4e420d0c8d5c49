using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arrays;

/// <summary>
/// Terms for the values of a sort, in the model in which each declared sort has only the elements in use. Those elements get
/// names of their own, each of which differs from the earlier ones unless they are all there is. Terms made of the problem's
/// elements would lead to new elements, and those to new terms without end.
/// </summary>
internal sealed class Inhabitants(Core core, EqualityTheory equality)
{
    private readonly Dictionary<(DeclaredSort Sort, int Rank), Variable> _names = [];

    private FormulaFactory Factory => core.Factory;

    private Terms Terms => equality.Terms;

    /// <summary>Terms for so many distinct values, or all if there are fewer. Null if the search has to go on first.</summary>
    public List<Node>? Of(Sort sort, int count, Budget budget) => sort switch
    {
        { IsBool: true } => [Factory.False, Factory.True],
        DeclaredSort declared => Elements(declared, count, budget)?.ConvertAll(name => Terms[name].Source!),
        ArraySort array => Of(array.Index, 1 + int.Log2(count), budget) is { } indices
            && Of(array.Element, count, budget) is { } elements
            ? [.. Arrays(array, indices, elements).Take(count)]
            : null,
        _ => [.. Enumerable.Range(0, count).Select(number => Factory.Pack(LinearTerm.Of(number)))],
    };

    private List<Vertex>? Elements(DeclaredSort sort, int count, Budget budget)
    {
        var (values, names) = (equality.Valuation!, new List<Vertex>());
        values.Close(sort);
        while (names.Count < Math.Min(count, Math.Max(1, values.ElementsOf(sort).Count)))
        {
            var next = NameOf(sort, names.Count);
            if (equality.MakeRelevant([next], budget))
            {
                return null;
            }

            if (IsNamed(next))
            {
                Separate(next, names, values.ElementsOf(sort).First(element => !IsNamed(element)), budget);
                return null;
            }

            names.Add(next);
        }

        return names;

        bool IsNamed(Vertex element) => names.Exists(name => values[name].Equals(values[element]));
    }

    private Vertex NameOf(DeclaredSort sort, int rank) =>
        Terms.VertexOf(_names.GetValueOrDefault((sort, rank)) ?? (_names[(sort, rank)] = Factory.NewVariable("element", sort)));

    /// <summary>Adds that a name differs from the earlier ones if some element does.</summary>
    private void Separate(Vertex name, List<Vertex> earlier, Vertex element, Budget budget)
    {
        var isNamed = earlier.ConvertAll(other => Terms.Equate(element, other));
        foreach (var other in earlier)
        {
            Literal[] clause = [!Terms.Equate(name, other), .. isNamed];
            core.Relevance.Mark([.. clause, .. clause.Select(static literal => !literal)], budget);
            core.Sat.AddClause(clause);
        }
    }

    /// <summary>The arrays that have any of the elements at the indices, and the first element elsewhere.</summary>
    private IEnumerable<Node> Arrays(ArraySort sort, List<Node> indices, List<Node> elements)
    {
        IEnumerable<Node> arrays = [Factory.Apply(sort.Constant, elements[0])];
        foreach (var index in indices)
        {
            arrays = arrays.SelectMany(
                array => elements.Skip(1).Select(element => Factory.Apply(sort.Store, array, index, element)).Prepend(array));
        }

        return arrays;
    }
}
