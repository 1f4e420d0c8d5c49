using System.Numerics;

namespace SmtRva.Logic;

/// <summary>
/// Splits an Int into a few cases in each of which it is linear, as in Cooper's method (1972). This is a gamble: it stands
/// only if the other rules then remove the quantifier from every case, and the result is not much larger than the body.
/// </summary>
/// <remarks>
/// match: ∃x. l ≤ x ≤ u ∧ F(x)   result: F(l) ∨ … ∨ F(u), or one case for each period of a remainder that the range meets.
/// match: ∃x. F(x, ⌊x / m⌋, x mod m)   result: ⋁ ∃q. F(m·q + r, q, r) for 0 ≤ r &lt; m
/// </remarks>
/// <param name="rewrite">Rewrites a case.</param>
internal sealed class CaseSplit(Func<Formula, Formula> rewrite) : IRewriteRule
{
    private const int MostCases = 32;

    /// <summary>What one gamble may lose, a few milliseconds.</summary>
    private const long Stake = 200_000;

    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not Exists { Body.HasQuantifier: false } exists || exists.Variables.Any(static x => x.Sort != Sort.Int))
        {
            return null;
        }

        var block = new Block(exists.Variables, exists.Body, factory, budget);
        var splits = block.Variables.SelectMany(x => Splits(x, block)).Where(static split => split.Count <= MostCases).ToList();
        return splits.Count > 0
            && budget.TryWithin(Stake, () => Join(exists, splits.MinBy(static s => s.Count), factory), out var result)
            ? result
            : null;
    }

    private Formula? Join(Exists exists, Split split, FormulaFactory factory)
    {
        var result = factory.False;
        for (var index = 0; index < split.Count && !result.IsTrue; index++)
        {
            var body = split.Case(index);
            result = rewrite(factory.Or(result, factory.Exists(body.FreeVariables.Except(exists.FreeVariables), body)));
            if (result.HasQuantifier || Rewriter.AtomsIn(result) > 2 * (Rewriter.AtomsIn(exists.Body) + 2))
            {
                return null;
            }
        }

        return result;
    }

    private static IEnumerable<Split> Splits(Occurrences x, Block block)
    {
        var factory = block.Factory;
        var ranges = new Ranges(block.Conjuncts);
        if (ranges.Of(x.Variable) is ({ Value: var least }, { Value: var greatest }))
        {
            yield return new(
                (greatest - least + 1).Numerator, index => block.Substitute((x.Variable, LinearTerm.Of(least + index))).Body);
            foreach (var remainder in x.Operators.OfType<Remainder>().Where(static r => r.Dividend.Monomials.Length == 1))
            {
                var quotient = remainder.Dividend / remainder.Modulus;
                if (ranges.Of(quotient).Floors is ({ Value: var first }, { Value: var last }))
                {
                    yield return new((last - first + 1).Numerator, index => factory.And(
                        block.Body,
                        factory.LessOrEqual(LinearTerm.Of(first + index), quotient),
                        factory.Less(quotient, LinearTerm.Of(first + index + 1))));
                }
            }
        }

        foreach (var period in x.Steps.Where(static step => step > 1))
        {
            yield return new(period, residue =>
                block.Substitute(
                    (x.Variable, (period * LinearTerm.Of(factory.NewVariable(x.Variable.Name, Sort.Int))) + residue)).Body);
        }
    }

    /// <summary>
    /// So many bodies, which may have new bound variables, whose disjunction is the block's under its quantifier.
    /// </summary>
    private readonly record struct Split(BigInteger Count, Func<int, Formula> Case);
}
