namespace SmtRva.Logic;

/// <summary>A clause goes if another implies it literal by literal, where a bound implies the weaker bounds on its sum.</summary>
/// <remarks>match: (A ∨ s ≤ 3) ∧ (A ∨ B ∨ s ≤ 5)   result: A ∨ s ≤ 3</remarks>
internal sealed class Subsumption : IRewriteRule
{
    /// <summary>All pairs are compared, so this is for short lists, such as the cases of a split.</summary>
    private const int MostClauses = 48;

    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        var conjuncts = formula is And ? formula.Conjuncts() : [];
        var clauses = conjuncts.FindAll(static conjunct => conjunct is Not { Operand: And });
        if (clauses.Count is < 2 or > MostClauses)
        {
            return null;
        }

        var (literals, before) =
            (clauses.ToDictionary(static clause => clause, static clause => clause.Disjuncts()), conjuncts.Count);
        foreach (var weak in clauses)
        {
            if (literals.Any(strong => strong.Key != weak && Implies(strong.Value, literals[weak], budget)))
            {
                literals.Remove(weak);
                conjuncts.Remove(weak);
            }
        }

        return conjuncts.Count < before ? factory.And(conjuncts) : null;
    }

    private static bool Implies(List<Formula> strong, List<Formula> weak, Budget budget) => strong.TrueForAll(premise =>
    {
        budget.Spend(weak.Count);
        return weak.Exists(conclusion => premise == conclusion || IsTighter(premise, conclusion));
    });

    private static bool IsTighter(Formula premise, Formula conclusion) =>
        (premise.Unsigned, conclusion.Unsigned) is (Atom first, Atom second) && first.Sum.Equals(second.Sum)
        && Interval.AllowedBy(premise)?.Decides(second) == (conclusion is Atom);
}
