namespace SmtRva.Logic;

/// <summary>
/// An atom on an <c>ite</c> is an <c>ite</c> of atoms. Each choice doubles them, so this is for atoms with few.
/// </summary>
/// <remarks>match: P(c ? s : t)   result: c ? P(s) : P(t)</remarks>
internal sealed class LiftChoice : IRewriteRule
{
    private const int MostChoices = 3;

    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not Atom atom || atom.Sum.Primaries.OfType<Choice>().FirstOrDefault() is not { } choice
            || IsDefinition(atom)
            || Node.Reachable(atom.Children, static node => node is Choice).OfType<Choice>().Skip(MostChoices).Any())
        {
            return null;
        }

        return factory.Ite(choice.Condition, With(choice.Then), With(choice.Else));

        Formula With(LinearTerm branch) =>
            factory.WithSum(atom, atom.Sum.Without(choice).PlusMultiple(atom.Sum.CoefficientOf(choice), branch));
    }

    // It is worth more whole, for a substitution.
    private static bool IsDefinition(Atom atom) => atom is Equation && atom.Sum.Monomials.Any(static m =>
        m.Primary is Variable && (m.Primary.Sort == Sort.Real || m.Coefficient.Abs().IsOne));
}
