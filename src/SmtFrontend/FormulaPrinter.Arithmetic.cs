using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

// Comparisons, sums and numbers.
internal sealed partial class FormulaPrinter
{
    /// <summary>A Real that needs more digits than this after the point is written as a quotient.</summary>
    private const int MostPlaces = 4;

    private static Sort SortOf(LinearTerm term) => term.HasReal ? Sort.Real : Sort.Int;

    private void WriteRemainder(LinearTerm dividend, Rational modulus) => Call("mod", Sort.Int, dividend, LinearTerm.Of(modulus));

    private void WriteChoice(Choice choice, Sort sort) =>
        Call("ite", () => Write(choice.Condition), () => Write(choice.Then, sort), () => Write(choice.Else, sort));

    /// <summary>On integers, <c>x &gt; 6</c> is written <c>x ≥ 7</c>, and <c>x + 1 ≤ y</c> is written <c>x &lt; y</c>.</summary>
    private void WriteBound(Inequation atom, bool isUpper)
    {
        var (difference, isStrict) = (atom.Difference, atom.IsStrict == isUpper);
        if (!atom.Sum.HasReal)
        {
            var weak = isUpper ? difference : difference - 1;
            isStrict = weak.Constant == (isUpper ? 1 : -1) && atom.Sum.Monomials.Any(static m => m.Coefficient.Sign < 0);
            difference = isStrict ? weak.WithoutConstant : weak;
        }

        Compare((isUpper ? "<" : ">") + (isStrict ? "" : "="), difference);
    }

    /// <summary>
    /// Compares a term with zero, with what is negative in it on the right. A difference that is compared with its own floor
    /// stays together instead.
    /// </summary>
    private void Compare(string relation, LinearTerm difference)
    {
        var subject = difference.Filter(static m => m.Primary is not Floor).WithoutConstant;
        if (subject.Monomials.Length > 1 && (subject - difference).Primaries.ToList() is [Floor floor]
            && floor.Argument.Primaries.SequenceEqual(subject.Primaries))
        {
            Call(relation, SortOf(difference), subject, subject - difference);
            return;
        }

        var left = difference.Filter(static m => m.Coefficient.Sign > 0);
        var keepsConstant = left.Monomials.Length < difference.Monomials.Length && left.Constant.Sign > 0;
        left = keepsConstant ? left : left.WithoutConstant;
        Call(relation, SortOf(difference), left, left - difference);
    }

    /// <summary>A term as whole multiples over their common denominator.</summary>
    private void WriteFraction(string division, LinearTerm term)
    {
        Rational denominator = Rational.Gcd(term.Content, term.HasReal ? 0 : term.Constant).Denominator;
        if (denominator.IsOne)
        {
            Write(term, SortOf(term));
        }
        else
        {
            Call(division, SortOf(term), denominator * term, LinearTerm.Of(denominator));
        }
    }

    private void Write(Rational number, Sort sort) => _text.Append(
        sort.IsReal && Printer.Decimal(number, MostPlaces) is var digits && !digits.Contains('?', StringComparison.Ordinal)
            ? digits
            : Printer.Value(number, sort));

    private void Write(LinearTerm term, Sort sort)
    {
        if (term.IsConstant)
        {
            Write(term.Constant, sort);
            return;
        }

        if (term.Constant.Sign > 0 && term.Monomials.DistinctBy(static m => m.Coefficient.Sign).Count() > 1)
        {
            Call("+", sort, term.WithoutConstant, LinearTerm.Of(term.Constant));
            return;
        }

        var summands = term.Monomials.Select(static m => LinearTerm.Of([m])).Append(LinearTerm.Of(term.Constant))
            .ToLookup(static summand => summand.IsConstant ? summand.Constant.Sign : summand.Monomials[0].Coefficient.Sign);
        if (summands[-1].Any())
        {
            var added = LinearTerm.Sum(summands[1]);
            Call("-", sort, summands[1].Any() ? summands[-1].Select(static summand => -summand).Prepend(added) : [-term]);
        }
        else if (summands[1].Count() > 1)
        {
            Call("+", sort, summands[1]);
        }
        else
        {
            Write(term.Monomials[0], sort);
        }
    }

    private void Write(Monomial monomial, Sort sort)
    {
        var (coefficient, primary) = monomial;
        if (!coefficient.IsOne)
        {
            Call("*", sort, LinearTerm.Of(coefficient), LinearTerm.Of(primary));
        }
        else if (primary.Sort == sort)
        {
            Write(primary);
        }
        else if (primary is Choice choice && !_names.ContainsKey(choice))
        {
            WriteChoice(choice, sort);
        }
        else
        {
            Call("to_real", () => Write(primary));
        }
    }
}
