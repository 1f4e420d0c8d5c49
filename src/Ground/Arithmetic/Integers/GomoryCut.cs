using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Gomory's mixed-integer cut, for bounded unknowns as in Dutertre and de Moura (SRI-CSL-06-01). The premises imply
/// Term ≤ 0, which the present values violate.
/// </summary>
internal sealed record GomoryCut(LinearTerm Term, Literal[] Premises)
{
    /// <summary>The cut from the row of a basic Int with a fractional value, if the row's other unknowns are at bounds.</summary>
    public static GomoryCut? From(Unknown basic, Tableau tableau, Budget budget)
    {
        if (!basic.IsBasic || !basic.Value.Delta.IsZero)
        {
            return null;
        }

        var row = tableau.RowOf(basic);
        var (place, fraction) = (row.Find(basic.Index), basic.Value.Real.Mod(1));
        var (summands, premises) = (new List<LinearTerm>(), new List<Literal>());
        for (var position = 0; position < row.Count; position++)
        {
            var (unknown, rate) = (tableau[row.Unknowns[position]], row.Rate(of: place, by: position));
            budget.Spend(8 * unknown.Term.Monomials.Length);
            if (unknown.IsInteger && rate.IsInteger && (position == place || unknown.Value.IsInteger))
            {
                continue;
            }

            if (unknown.TightBound() is not { Value.Delta.IsZero: true } bound)
            {
                return null;
            }

            premises.Add(bound.Literal);
            if (unknown.IsFixed)
            {
                premises.Add(unknown.BoundOn(!bound.IsUpper)!.Literal);
                continue;
            }

            var sign = bound.IsUpper ? -1 : 1;
            summands.Add(-sign * Weight(sign * rate, fraction, unknown.IsInteger) * (unknown.Term - bound.Value.Real));
        }

        return new(LinearTerm.Sum(summands) + 1, [.. premises]);
    }

    /// <summary>
    /// What share of the way to an integer the basic unknown goes, at most, when another leaves its bound by one.
    /// </summary>
    private static Rational Weight(Rational rate, Rational fraction, bool isInteger) => isInteger
        ? Rational.Min(rate.Mod(1) / (1 - fraction), (-rate).Mod(1) / fraction)
        : rate.Sign > 0 ? rate / (1 - fraction) : -rate / fraction;
}
