using System.Numerics;

namespace SmtRva.Logic;

/// <summary>
/// Formulas which imply that some terms take every value of their sort, for use in positive places. A declared sort need have no
/// other elements than those of its terms, but which those are is known only once no array is left. So until then a Bool stands
/// for the claim. An array sort is covered by as many distinct terms as it has values.
/// </summary>
internal sealed class Coverings(FormulaFactory factory, Budget budget)
{
    private readonly List<(Formula Name, Sort Sort, List<Node> Terms)> _claims = [];
    private readonly Dictionary<(Sort, int), Formula> _limits = [];

    /// <summary>That the sort has no other values than those of some variables.</summary>
    public Formula Of(Sort sort, List<Node> variables)
    {
        if (sort.IsInfinite || variables.Count == 0)
        {
            return factory.False;
        }

        if (sort is DeclaredSort)
        {
            _claims.Add((factory.Proposition(factory.NewVariable("covered", Sort.Bool)), sort, variables));
            return _claims[^1].Name;
        }

        var distinct = CountOfDistinct(variables);
        return factory.Or(Enumerable.Range(1, variables.Count)
            .Select(count => factory.And(factory.LessOrEqual(LinearTerm.Of(count), distinct), HasAtMost(sort, count))));
    }

    /// <summary>A formula without arrays, together with what the claims so far say of its terms.</summary>
    public Formula Enforce(Formula formula)
    {
        if (_claims.Count == 0)
        {
            return formula;
        }

        var elements = Node.Reachable([formula, .. _claims.SelectMany(static claim => claim.Terms)]).ToLookup(Sort.Of);
        List<Formula> conjuncts = [formula];
        foreach (var (name, sort, terms) in _claims)
        {
            foreach (var element in elements[sort])
            {
                budget.Spend((long)Transformer.WorkPerNode * terms.Count);
                conjuncts.Add(factory.Implies(name, factory.Or(terms.Select(term => factory.Same(element, term)))));
            }
        }

        return factory.And(conjuncts);
    }

    /// <summary>The greatest number whose power is at most a limit.</summary>
    private static int Root(int limit, int exponent) =>
        Enumerable.Range(1, limit).TakeWhile(root => BigInteger.Pow(root, exponent) <= limit).Count();

    private LinearTerm CountOfDistinct(List<Node> terms)
    {
        budget.Spend((long)Transformer.WorkPerNode * terms.Count * terms.Count);
        var areNew = terms.Select((term, place) => factory.And(terms.Take(place).Select(other => !factory.Same(term, other))));
        return LinearTerm.Sum(areNew.Select(isNew => factory.Ite(isNew, LinearTerm.Of(1), LinearTerm.Zero)));
    }

    private Formula HasAtMost(Sort sort, int count)
    {
        if (!_limits.TryGetValue((sort, count), out var limit))
        {
            budget.Spend((long)Transformer.WorkPerNode * count);
            _limits[(sort, count)] = limit = sort switch
            {
                ArraySort array => HasFewArrays(array, count),
                DeclaredSort => Of(sort, [.. Enumerable.Range(0, count).Select(_ => factory.NewVariable("element", sort))]),
                _ => factory.Constant(sort.IsBool && count >= 2),
            };
        }

        return limit;
    }

    /// <summary>There are eⁱ arrays with e elements and i indices, so with one element any number of indices will do.</summary>
    private Formula HasFewArrays(ArraySort sort, int count) => factory.Or(Enumerable.Range(1, int.Log2(count))
        .Select(indices => factory.And(HasAtMost(sort.Index, indices), HasAtMost(sort.Element, Root(count, indices))))
        .Append(HasAtMost(sort.Element, 1)));
}
