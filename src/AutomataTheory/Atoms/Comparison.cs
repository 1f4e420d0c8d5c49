using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The fractional part of an equation or inequation, after Boigelot, Rassart and Wolper (ICALP 1998), which both digit
/// orders share. The residual γ asks that the rest f of the fractions, scaled to [0, 1], has a·f ≤ γ or a·f = γ.
/// The set is closed, so a word is accepted unless it reaches the rejecting sink.
/// </summary>
internal abstract class Comparison(Constraint constraint, bool isEquation, Budget budget) : AtomConstruction(constraint, budget)
{
    protected bool IsEquation { get; } = isEquation;

    /// <summary>The values that the fractions can add to the sum.</summary>
    protected (BigInteger Least, BigInteger Greatest) Fractions { get; } =
        constraint.Range(static track => track.Sort == Sort.Real);

    protected override State Define(Residual residual) =>
        State.Fraction(true, Read(residual with { Value = 2 * residual.Value }));

    protected override BigInteger WeightOf(Residual sum, Primary track) => track.Sort == Sort.Real ? -1 : 0;

    protected StateId FractionState(BigInteger bound)
    {
        if (bound < Fractions.Least || (IsEquation && bound > Fractions.Greatest))
        {
            return StateId.Reject;
        }

        var isCertain = IsEquation ? Fractions.Least == Fractions.Greatest : bound >= Fractions.Greatest;
        return isCertain ? StateId.Accept : StateOf(new(Phase.Fraction, bound));
    }
}
