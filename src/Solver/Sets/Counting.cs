using System.Numerics;
using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Counts and lists the points of a set that is not empty. Parts that share no variable are factors of a Cartesian product, so
/// each has an automaton of its own. On a part too wide for one, the search finds the points in turn and blocks each.
/// </summary>
internal sealed class Counting(SetRace race, SolutionSet whole, Budget budget)
{
    /// <summary>The number of points, or null if it is infinite.</summary>
    public BigInteger? Count()
    {
        BigInteger? product = 1;
        foreach (var factor in Factors().TakeWhile(_ => product is not null))
        {
            product *= race.Answer(
                factor,
                (automaton, own) => Cardinality.Of(automaton, factor.Variables, own),
                new(own => PointsBySearch(factor, own).LongCount(), AlwaysEnds: false),
                budget);
            budget.Spend((product?.GetBitLength() ?? 0) / 512);
        }

        return product;
    }

    /// <summary>So many points, or all of them if there are fewer, in lexicographic order.</summary>
    public List<Model> List(long limit)
    {
        List<Model> points = limit > 0 ? [new()] : [];
        foreach (var factor in Factors())
        {
            points = Enumeration.Product(points, count => List(factor, count), limit, budget);
        }

        return Sorted(points, whole.Variables, budget);
    }

    public static List<Model> Sorted(List<Model> points, IReadOnlyList<Variable> variables, Budget budget)
    {
        budget.Spend(20L * points.Count);
        points.Sort((a, b) =>
            variables.Select(variable => a[variable].CompareTo(b[variable])).FirstOrDefault(static order => order != 0));
        return points;
    }

    private List<Model> List(SolutionSet factor, long limit) => race.Answer(
        factor,
        (automaton, own) => Enumeration.Of(automaton, factor.Variables, limit, own),
        new(own => [.. PointsBySearch(factor, own).Take((int)Math.Min(limit, int.MaxValue))]),
        budget);

    /// <summary>The narrowest first: if one is infinite, the others need not be counted.</summary>
    private IEnumerable<SolutionSet> Factors()
    {
        var counted = VariableSet.Of(whole.Variables);
        var parts = IndependentParts.Of(whole.Formula.Conjuncts(), static conjunct => conjunct.FreeVariables)
            .Select(race.Factory.And);
        return counted.Except(whole.Formula.FreeVariables).Select(free => new SolutionSet(race.Factory.True, [free]))
            .Concat(parts.Select(part => new SolutionSet(part, part.FreeVariables.Intersect(counted))))
            .Where(static factor => factor.Variables.Count > 0)
            .OrderBy(static factor => factor.Formula.FreeVariables.Count);
    }

    private IEnumerable<Model> PointsBySearch(SolutionSet set, Budget own)
    {
        var (factory, engine) = (race.Factory, race.SearchOn(set.Formula, own));
        while (engine.Check([], own) is Verdict.Sat(var model))
        {
            own.Spend(50L * set.Variables.Count);
            var point = new Model();
            point.CopyFrom(model, set.Variables);
            yield return point;
            engine.Assert(!factory.And(set.Variables.Select(variable => variable.Sort == Sort.Bool
                ? factory.Proposition(variable).Signed(point.IsTrue(variable))
                : factory.IsZero(LinearTerm.Of(variable) - point[variable]))));
        }
    }
}
