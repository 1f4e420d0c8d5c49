namespace SmtRva.Logic;

/// <summary>Conjuncts that share no bound variable are quantified apart.</summary>
/// <remarks>match: ∃x y. A(x) ∧ B(y) ∧ C   result: (∃x. A(x)) ∧ (∃y. B(y)) ∧ C</remarks>
internal sealed class Miniscope : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not Exists { Body: And } exists)
        {
            return null;
        }

        var conjuncts = exists.Body.Conjuncts();
        budget.Spend(10L * conjuncts.Count);
        var parts = IndependentParts.Of(conjuncts, conjunct => conjunct.FreeVariables.Intersect(exists.Variables));
        return parts.Count > 1 ? factory.And(parts.Select(part => factory.Exists(exists.Variables, factory.And(part)))) : null;
    }
}
