using System.Numerics;
using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Counts and lists the points of a set that is not empty. Parts that share no variable are factors of a Cartesian product, so
/// each has an automaton of its own. On a part too wide for one, the search finds the points in turn and blocks each, and spends
/// as much again on the question of <see cref="Infinitude"/>.
/// </summary>
internal sealed class Counting(SolverContext context, SolutionSet whole, Budget budget)
{
    /// <summary>The work of listing points after which the search asks whether they ever end: about a millisecond.</summary>
    private const long FirstDoubt = Thresholds.AreLow ? 200 : 50_000;

    /// <summary>The number of points, or null if it is infinite.</summary>
    public BigInteger? Count()
    {
        BigInteger? product = 1;
        var factors = Factors().Select(WithoutDependents).ToList();
        var infinitude = new Infinitude(context, factors);
        foreach (var factor in factors.TakeWhile(_ => product is not null))
        {
            product *= factor.Answer(
                context,
                (automaton, own) => Cardinality.Of(automaton, factor.Variables, own),
                new(own => CountBySearch(factor, infinitude, own), AlwaysEnds: false),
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

    /// <summary>The points in lexicographic order, by a heap sort, which the budget can stop.</summary>
    public static List<Model> Sorted(List<Model> points, IReadOnlyList<Variable> variables, Budget budget)
    {
        var heap = new PriorityQueue<Model, Rational[]>(Comparer<Rational[]>.Create(static (a, b) => a.SequenceCompareTo(b)));
        foreach (var point in points)
        {
            budget.Spend(4 + variables.Count);
            heap.Enqueue(point, [.. variables.Select(variable => point[variable])]);
        }

        return points.ConvertAll(_ =>
        {
            budget.Spend(4L * BitOperations.Log2((uint)heap.Count));
            return heap.Dequeue();
        });
    }

    /// <summary>The set without the variables that an equation makes functions of the others. It has as many points.</summary>
    private SolutionSet WithoutDependents(SolutionSet set)
    {
        var counted = set.Variables.ToHashSet();
        foreach (var equation in set.Formula.Conjuncts().OfType<Equation>())
        {
            budget.Spend(4L * equation.Sum.Monomials.Length * equation.Sum.Monomials.Length);
            var dependent = equation.Sum.Monomials.OrderBy(static m => m.Coefficient.Abs()).Select(static m => m.Primary)
                .OfType<Variable>().FirstOrDefault(variable => !equation.Sum.Without(variable).FreeVariables.Contains(variable));
            if (dependent is not null && equation.FreeVariables.All(counted.Contains))
            {
                counted.Remove(dependent);
            }
        }

        return set with { Variables = [.. set.Variables.Where(counted.Contains)] };
    }

    private List<Model> List(SolutionSet factor, long limit) => factor.Answer(
        context,
        (automaton, own) => Enumeration.Of(automaton, factor.Variables, limit, own),
        new(own => [.. PointsBySearch(factor, own).Take((int)Math.Min(limit, int.MaxValue))]),
        budget);

    /// <summary>The narrowest first: if one is infinite, the others need not be counted.</summary>
    private IEnumerable<SolutionSet> Factors()
    {
        var counted = VariableSet.Of(whole.Variables);
        var parts = IndependentParts.Of(whole.Formula.Conjuncts(), static conjunct => conjunct.FreeVariables)
            .Select(context.Factory.And);
        return counted.Except(whole.Formula.FreeVariables).Select(free => new SolutionSet(context.Factory.True, [free]))
            .Concat(parts.Select(part => new SolutionSet(part, part.FreeVariables.Intersect(counted))))
            .Where(static factor => factor.Variables.Count > 0)
            .OrderBy(static factor => factor.Formula.FreeVariables.Count);
    }

    private BigInteger? CountBySearch(SolutionSet set, Infinitude infinitude, Budget own)
    {
        var (count, start, doubt) = (0L, own.Spent, FirstDoubt);
        foreach (var _ in PointsBySearch(set, own))
        {
            count++;
            if (own.Spent - start > doubt)
            {
                if (infinitude.IsShownWithin(doubt, own))
                {
                    return null;
                }

                (start, doubt) = (own.Spent, 2 * doubt);
            }
        }

        return count;
    }

    private IEnumerable<Model> PointsBySearch(SolutionSet set, Budget own)
    {
        var (factory, engine) = (context.Factory, set.NewSearch(context, own));
        while (engine.Check([], own) is Verdict.Sat(var model))
        {
            own.Spend(50L * set.Variables.Count);
            var point = new Model();
            point.CopyFrom(model, set.Variables);
            yield return point;
            engine.Assert(!factory.And(set.Variables.Select(variable => factory.HasValue(variable, point))));
        }
    }
}
