namespace SmtRva.Logic;

/// <summary>Opens the existential conjuncts of a formula, whose variables become fresh free ones.</summary>
internal static class Skolemisation
{
    /// <summary>The formula is equivalent to the body with the fresh variables bound.</summary>
    public static (Formula Body, List<Variable> Fresh) Open(Formula formula, FormulaFactory factory, Budget budget)
    {
        var (conjuncts, fresh) = (formula.HasQuantifier ? formula.Conjuncts() : [], new List<Variable>());
        for (var next = 0; next < conjuncts.Count; next++)
        {
            if (conjuncts[next] is Exists exists)
            {
                var (variables, body) = Substitution.Refresh(exists, factory, budget);
                fresh.AddRange(variables);
                conjuncts[next] = factory.True;
                conjuncts.AddRange(body.Conjuncts());
            }
        }

        return (fresh.Count > 0 ? factory.And(conjuncts) : formula, fresh);
    }
}
