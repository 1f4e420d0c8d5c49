using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Arrays;

/// <summary>Terms for the values of a sort, in the model in which each declared sort has only the elements in use.</summary>
internal sealed class Inhabitants(FormulaFactory factory, EqualityTheory equality)
{
    // For a declared sort that has no element in use.
    private readonly Dictionary<DeclaredSort, Node> _spares = [];

    /// <summary>Terms for so many distinct values, or for all if there are fewer. It closes the declared sorts.</summary>
    public List<Node> Of(Sort sort, int count)
    {
        IEnumerable<Node> values = sort switch
        {
            { IsBool: true } => [factory.False, factory.True],
            DeclaredSort declared => Elements(declared, equality.Valuation!),
            ArraySort array => Arrays(array, Of(array.Index, 1 + int.Log2(count)), Of(array.Element, count)),
            _ => Enumerable.Range(0, count).Select(number => factory.Pack(LinearTerm.Of(number))),
        };
        return [.. values.Take(count)];
    }

    private IEnumerable<Node> Elements(DeclaredSort sort, Valuation values)
    {
        values.Close(sort);
        return values.ElementsOf(sort) is [_, ..] elements
            ? elements.Select(element => equality.Terms[element].Source!)
            : [_spares.GetValueOrDefault(sort) ?? (_spares[sort] = factory.NewVariable("some", sort))];
    }

    /// <summary>The arrays that have any of the elements at the indices, and the first element elsewhere.</summary>
    private IEnumerable<Node> Arrays(ArraySort sort, List<Node> indices, List<Node> elements)
    {
        IEnumerable<Node> arrays = [factory.Apply(sort.Constant, elements[0])];
        foreach (var index in indices)
        {
            arrays = arrays.SelectMany(
                array => elements.Skip(1).Select(element => factory.Apply(sort.Store, array, index, element)).Prepend(array));
        }

        return arrays;
    }
}
