namespace SmtRva.Logic;

/// <summary>An Int that an equation defines is that fraction, if only free variables decide whether it is whole.</summary>
/// <remarks>match: ∃x:Int. a·x = t ∧ l ≤ x ≤ u (t mod a has no bound variable)   result: t ≡ 0 (mod |a|) ∧ l ≤ t/a ≤ u</remarks>
internal sealed class ExactDivision : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (x is not { IsInt: true, Operators: [] } || !x.Atoms.TrueForAll(static use => use.IsConjunct)
            || x.Atoms.FindAll(static use => use.Atom.Sum.Monomials.Length > 1 || use.Direction == 0)
                is not [{ Atom: Equation { Sum.HasReal: false }, Polarity: Polarity.Positive } equation]
            || !x.IsSolvable(equation.Atom))
        {
            return null;
        }

        var (factory, quotient) = (block.Factory, equation.Boundary(x.Variable));
        var isWhole = factory.IsInteger(quotient);
        if (block.Binds(isWhole))
        {
            return null;
        }

        var body = block.Replace(x.Atoms, use => use == equation ? isWhole : factory.WithSum(use.Atom, quotient));
        return new(body, model => model[x.Variable] = new Evaluator(model).ValueOf(quotient));
    }
}
