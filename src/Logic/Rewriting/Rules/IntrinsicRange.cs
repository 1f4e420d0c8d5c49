namespace SmtRva.Logic;

/// <summary>Remainders and choices between constants are bounded whatever the variables are, which may settle an atom.</summary>
/// <remarks>match: (t mod 8) ≤ 9   result: true.   match: (t mod 8) mod 16   result: t mod 8</remarks>
internal sealed class IntrinsicRange : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget) =>
        formula is Atom atom && !atom.Sum.Primaries.Any(static primary => primary is Variable)
            && new Ranges([]).Of(atom.Sum).Decides(atom) is { } truth
            ? factory.Constant(truth)
            : null;

    public LinearTerm? Rewrite(Primary primary, FormulaFactory factory) =>
        primary is Variable ? null : Linearise(primary, new([]));

    /// <summary>A floor or remainder without its operator, if its argument stays within one step.</summary>
    public static LinearTerm? Linearise(Primary primary, Ranges ranges) => primary switch
    {
        Floor floor when ranges.Of(floor.Argument).Floors.Point is { } value => LinearTerm.Of(value),
        Remainder remainder when ranges.Of(remainder.Dividend / remainder.Modulus).Floors.Point is { } quotient =>
            remainder.Dividend - (quotient * remainder.Modulus),
        _ => null,
    };
}
