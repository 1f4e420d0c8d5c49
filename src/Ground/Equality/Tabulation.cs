using System.Collections.Immutable;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Equality;

/// <summary>
/// Writes the functions into the model, once every class has a value. Two applications may then have equal arguments and
/// unequal results. Only there are equalities between arguments proposed to the search (de Moura and Bjørner, SMT 2007).
/// </summary>
internal sealed class Tabulation(Core core, EqualityTheory equality) : ITheory
{
    public bool TryExtend(Model model, Budget budget)
    {
        if (equality.Valuation is not { } values)
        {
            return true;
        }

        var (terms, clashes) = (equality.Terms, new List<(Vertex, Vertex)>());
        var firsts = new Dictionary<Function, Dictionary<ImmutableArray<Value>, Vertex>>();
        foreach (var vertex in equality.Relevant)
        {
            if (terms[vertex].Function is { } function && (function.IsUninterpreted || function.IsWeakened))
            {
                budget.Spend(8);
                var points = firsts.GetValueOrDefault(function) ?? (firsts[function] = new(Table.PointComparer.Instance));
                ImmutableArray<Value> point = [.. terms.Graph.ArgumentsOf(vertex).ToArray().Select(argument => values[argument])];
                if (!points.TryAdd(point, vertex) && !values[points[point]].Equals(values[vertex]))
                {
                    clashes.Add((points[point], vertex));
                }
            }
            else if (terms[vertex].Source is Variable { Sort.IsArithmetic: false } constant)
            {
                model.Set(constant, values[vertex]);
            }
        }

        clashes.ForEach(clash => Propose(clash.Item1, clash.Item2, budget));
        foreach (var (function, points) in clashes.Count == 0 ? firsts : [])
        {
            model.IsCandidate |= (function.Traits & Traits.Weakened) != 0;
            var entries = model.TableOf(function).Entries;
            foreach (var (point, vertex) in points)
            {
                entries[point] = values[vertex];
            }
        }

        return clashes.Count == 0;
    }

    private void Propose(Vertex first, Vertex second, Budget budget)
    {
        var graph = equality.Terms.Graph;
        foreach (var (a, b) in graph.ArgumentsOf(first).ToArray().Zip(graph.ArgumentsOf(second).ToArray()))
        {
            if (graph.RootOf(a) != graph.RootOf(b))
            {
                var equal = equality.Terms.Equate(a, b);
                core.Relevance.Mark([equal, !equal], budget);
                core.Context.Statistics.Add("proposed-equalities");
            }
        }
    }
}
