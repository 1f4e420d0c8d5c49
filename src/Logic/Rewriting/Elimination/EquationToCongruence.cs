namespace SmtRva.Logic;

/// <summary>An unbounded integer in one equation only says that the rest is a multiple; a Real there says nothing.</summary>
/// <remarks>match: ∃y:Int. F(a·y + t = 0), monotone, y nowhere else   result: F(t ≡ 0 (mod |a|))</remarks>
internal sealed class EquationToCongruence : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (x is not { Operators: [], Atoms: [{ Atom: Equation, Polarity: Polarity.Positive, IsInner: false } use] })
        {
            return null;
        }

        var solution = use.Boundary(x.Variable);
        return new(
            block.Replace([use], _ => x.IsInt ? block.Factory.IsInteger(solution) : block.Factory.True),
            model => model[x.Variable] = new Evaluator(model).ValueOf(x.IsInt ? block.Factory.Floor(solution) : solution));
    }
}
