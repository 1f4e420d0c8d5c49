using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>Projection rounds negated terms and speaks of quotients, where a person would often speak of a remainder.</summary>
/// <remarks>
/// match: an atom with ⌊t / m⌋ (t integral)   result: the plainest of the atoms with that, with −⌊(m − 1 − t) / m⌋, and with
/// (t − t mod m) / m. Also t ≤ ⌊t⌋ becomes the statement that t is an integer.
/// </remarks>
internal sealed class PlainQuotients(FormulaFactory factory, Budget budget) : Transformer(factory, budget)
{
    protected override Formula Transform(Formula formula) => formula is Atom atom
        ? atom.Sum.Primaries.OfType<Floor>().SelectMany(floor => Rivals(atom, floor)).Prepend(atom)
            .MinBy(static rival => (Length.Of(rival), Clutter(rival)))!
        : base.Transform(formula);

    /// <summary>The minus signs under the operators, and then the size of the coefficients.</summary>
    private static (int, Rational) Clutter(Formula formula)
    {
        var monomials = (formula.Unsigned as Atom)?.Sum.Monomials ?? [];
        var operands = monomials.Select(static m => (m.Primary as Floor)?.Argument ?? (m.Primary as Remainder)?.Dividend);
        return (
            operands.Sum(static operand => operand?.Monomials.Count(static m => m.Coefficient.Sign < 0) ?? 0),
            monomials.Aggregate(Rational.Zero, static (size, m) => size + m.Coefficient.Abs()));
    }

    private IEnumerable<Formula> Rivals(Atom atom, Floor floor)
    {
        if (!floor.Argument.HasReal)
        {
            var (rest, coefficient) = (atom.Sum.Without(floor), atom.Sum.CoefficientOf(floor));
            return Spellings(floor).Select(same => Factory.WithSum(atom, rest.PlusMultiple(coefficient, same)));
        }

        var fraction = floor.Argument - LinearTerm.Of(floor);
        Formula[] wholeness = [Factory.BelowZero(fraction, isStrict: false), Factory.IsZero(fraction)];
        return wholeness.Where(test => test.Unsigned == atom)
            .Select(test => Factory.IsInteger(floor.Argument).Signed(test == atom));
    }

    private IEnumerable<LinearTerm> Spellings(Floor floor)
    {
        Rational divisor = Rational.Gcd(floor.Argument.Content, floor.Argument.Constant).Denominator;
        var mirrored = -floor.Argument + ((divisor - 1) / divisor);
        return [-Factory.Floor(mirrored), ByRemainder(floor.Argument), -ByRemainder(mirrored)];

        LinearTerm ByRemainder(LinearTerm argument) => argument - (Factory.Mod(divisor * argument, divisor.Numerator) / divisor);
    }
}
