using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Bounded Ints that otherwise stand only together, in one sum, get a block of their own, so that it is a <see cref="Sumset"/>.
/// </summary>
/// <remarks>match: ∃n. B(n) ∧ F(a·n)   result: ∃s. F(s) ∧ ∃n. B(n) ∧ s = a·n</remarks>
internal static class InnerSum
{
    /// <summary>An equivalent block with such an inner one, or null.</summary>
    public static Exists? Isolate(Exists block, FormulaFactory factory, Budget budget)
    {
        var boundsOn = block.Body.Conjuncts().ToLookup(BoundedBy);
        if (boundsOn.Count(static bounds => bounds.Key is not null) < 2)
        {
            return null;
        }

        var bounded = new Census(block.Variables, [.. boundsOn[null]], budget).Variables.Where(n => boundsOn.Contains(n.Variable))
            .ToList();
        budget.Spend(bounded.Count * bounded.Count);
        var groups = bounded.Select(n => bounded.FindAll(n.IsProportionalTo));
        if (groups.MaxBy(static group => group.Count) is not [var one, _, ..] all)
        {
            return null;
        }

        var counts = VariableSet.Of(all.Select(static n => n.Variable));
        var sum = one.Terms[0].Filter(m => m.Primary is Variable n && counts.Contains(n)).WithoutConstant;
        sum /= sum.Content * sum.Monomials[0].Coefficient.Sign;
        var value = factory.NewVariable("sum", Sort.Int);
        var inner = factory.Exists(
            counts, factory.And([factory.Equal(LinearTerm.Of(value), sum), .. counts.SelectMany(n => boundsOn[n])]));
        if (inner is not Exists sumset || Sumset.Of(sumset, budget) is null)
        {
            return null;
        }

        var rest = boundsOn.Where(bounds => bounds.Key is null || !counts.Contains(bounds.Key)).SelectMany(static each => each);
        var outer = Solution(sum, value, new(factory, budget)).Apply(factory.And(rest));
        return factory.Exists([.. block.Variables, value], factory.And(outer, inner)) as Exists;

        Variable? BoundedBy(Formula conjunct) =>
            conjunct.Unsigned is Inequation { Sum.Monomials: [{ Primary: Variable { Sort.IsInt: true } n }] }
            && block.Variables.Contains(n) ? n : null;
    }

    /// <summary>Replaces the variables of a sum with coprime coefficients so that it becomes the value.</summary>
    private static Substitution Solution(LinearTerm sum, Variable value, Substitution substitution)
    {
        var (gcd, factors) = (BigInteger.Zero, new List<BigInteger>());
        foreach (var monomial in sum.Monomials)
        {
            (gcd, var earlier, var own) = Integers.ExtendedGcd(gcd, monomial.Coefficient.Numerator);
            factors = [.. factors.Select(factor => earlier * factor), own];
        }

        return sum.Primaries.Zip(factors).Aggregate(
            substitution, (all, pair) => all.Replace((Variable)pair.First, pair.Second * LinearTerm.Of(value)));
    }
}
