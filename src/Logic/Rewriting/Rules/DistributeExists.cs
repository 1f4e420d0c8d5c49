namespace SmtRva.Logic;

/// <summary>Each case of a disjunction can have its own witness.</summary>
/// <remarks>
/// match: ∃x. A ∨ B   result: (∃x. A) ∨ (∃x. B).   match: ∃x. c ? A : B (x not in c)   result: c ? (∃x. A) : (∃x. B)
/// </remarks>
internal sealed class DistributeExists : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not Exists { Variables: var variables, Body: var body })
        {
            return null;
        }

        if (body is Not { Operand: And })
        {
            return factory.Or(body.Disjuncts().Select(Bind));
        }

        return body.Unsigned is Conditional ite && !ite.Condition.FreeVariables.Overlaps(variables)
            ? factory.Ite(ite.Condition, Bind(ite.Then.Signed(body == ite)), Bind(ite.Else.Signed(body == ite)))
            : null;

        Formula Bind(Formula part) => factory.Exists(variables, part);
    }
}
