namespace SmtRva.Logic;

/// <summary>Two floors are equal if one integer lies just below both their arguments, which leaves the block linear.</summary>
/// <remarks>
/// match: ∃x. ⌊s⌋ = ⌊t⌋ + u ∧ F (x in both s and t)   result: ∃x k. ⌊s⌋ = k ∧ k = ⌊t⌋ + u ∧ F, with bounds for both
/// </remarks>
internal sealed class CommonFloor : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not Exists { Variables: var variables } exists)
        {
            return null;
        }

        var conjuncts = exists.Body.Conjuncts();
        foreach (var equation in conjuncts.OfType<Equation>().Where(static equation => !equation.Sum.HasReal))
        {
            if (equation.Sum.Monomials.Where(static m => m.Primary is Floor).ToList() is [var first, var second]
                && IsBoundFloor(first) && IsBoundFloor(second))
            {
                var common = factory.NewVariable("floor", Sort.Int);
                var other = (equation.Difference.Without(first.Primary).Without(second.Primary)
                    + (first.Coefficient * LinearTerm.Of(common))) / -second.Coefficient;
                return factory.Exists([.. variables, common], factory.And(
                [
                    .. conjuncts.Where(conjunct => conjunct != equation),
                    FloorToBounds.IsValueOf((Floor)first.Primary, LinearTerm.Of(common), factory),
                    FloorToBounds.IsValueOf((Floor)second.Primary, other, factory),
                ]));
            }
        }

        return null;

        bool IsBoundFloor(Monomial m) => m.Coefficient.Abs().IsOne && m.Primary.FreeVariables.Overlaps(variables);
    }
}
