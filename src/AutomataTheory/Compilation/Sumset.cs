using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// A block that says that a term is a sum of multiples, ∃n. t = Σ aᵢ·nᵢ with constant bounds on each nᵢ, as in problems of coins,
/// knapsacks and strides. The subsets of its carries are dense, and there are many more of them than states in the end.
/// So the values of the sum are worked out as a <see cref="NumberSet"/> instead. A window for the sum is one more summand.
/// </summary>
/// <param name="Term">Without bound variables. The block holds exactly where the term is the unit times a value.</param>
/// <param name="Unit">The gcd of the coefficients.</param>
/// <param name="Values">The values of the sum.</param>
internal sealed record Sumset(LinearTerm Term, Rational Unit, NumberSet Values)
{
    /// <summary>The block in this form, or null if it has another or the values reach too far.</summary>
    public static Sumset? Of(Exists block, Budget budget)
    {
        var conjuncts = block.Body.Conjuncts();
        if (block.Variables.Count < 2 || block.Variables.Any(static n => !n.Sort.IsInt)
            || conjuncts.Exists(static conjunct => Interval.AllowedBy(conjunct) is null)
            || conjuncts.Select(static conjunct => ((Atom)conjunct.Unsigned).Sum).Where(sum => !IsBound(sum.Monomials))
                .Distinct().ToList() is not [{ HasReal: false } sum])
        {
            return null;
        }

        // sum − window = 0, with each bound variable and the window counted from one of its ends.
        var (ranges, term) = (new Ranges(conjuncts), sum.Filter(m => !IsBound([m])));
        if (term.IsConstant || term.FreeVariables.Overlaps(block.Variables))
        {
            return null;
        }

        var summands = new List<(Rational Step, Rational? Count)>();
        var parts = block.Variables.Select(n => (sum.CoefficientOf(n), ranges.Of(n))).Append((-1, ranges.Stated(sum)));
        foreach (var (coefficient, range) in parts)
        {
            if (coefficient.IsZero || range.IsEmpty || (range.Lower ?? range.Upper) is not { Value: var end })
            {
                return null;
            }

            term += coefficient * end;
            summands.Add((range.Lower is null ? -coefficient : coefficient, range.Upper?.Value - range.Lower?.Value));
        }

        return Of(term, summands.FindAll(static summand => summand.Count is not { IsZero: true }), budget);

        bool IsBound(IReadOnlyList<Monomial> monomials) => monomials is [{ Primary: Variable n }] && block.Variables.Contains(n);
    }

    /// <summary>term + Σ step·k = 0, where each k runs from zero to its count, or without end.</summary>
    private static Sumset? Of(LinearTerm term, List<(Rational Step, Rational? Count)> summands, Budget budget)
    {
        var rays = summands.FindAll(static summand => summand.Count is null).ConvertAll(static summand => summand.Step);
        var sign = rays is [var first, ..] ? first.Sign : 1;
        var unit = summands.Aggregate(Rational.Zero, static (gcd, summand) => Rational.Gcd(gcd, summand.Step));
        if (unit.IsZero || rays.Exists(ray => ray.Sign != sign)
            || (rays.Count > 0 && rays.Aggregate(Rational.Zero, Rational.Gcd) != unit))
        {
            return null;
        }

        // A summand that runs the other way is counted from its other end.
        term = summands.Where(summand => summand.Step.Sign != sign)
            .Aggregate(term, static (t, s) => t + (s.Step * s.Count!.Value));
        List<(BigInteger, BigInteger?)> steps = [.. summands.Select(s => ((s.Step.Abs() / unit).Numerator, s.Count?.Numerator))];
        return NumberSet.OfSums(steps, budget) is { } values ? new(-sign * term, unit, values) : null;
    }
}
