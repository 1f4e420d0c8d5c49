namespace SmtRva.Logic;

/// <summary>A remainder that must have one value needs no track of its own.</summary>
/// <remarks>
/// match: t mod m = c (0 ≤ c &lt; m), t mod m ≤ 0, or t mod m ≤ m − 2   result: t ≡ c, t ≡ 0, or t ≢ −1 (mod m)
/// </remarks>
internal sealed class RemainderToCongruence : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not Atom { Sum.Monomials: [{ Primary: Remainder { Dividend: var dividend, Modulus: var modulus } }] } atom)
        {
            return null;
        }

        return atom switch
        {
            Equation when atom.Constant.Sign >= 0 && atom.Constant < modulus =>
                factory.Divisible(dividend - atom.Constant, modulus),
            Inequation when atom.Constant.IsZero => factory.Divisible(dividend, modulus),
            Inequation when atom.Constant + 2 == modulus => !factory.Divisible(dividend + 1, modulus),
            _ => null,
        };
    }
}
