using System.Diagnostics;

namespace SmtRva.Logic;

internal sealed partial class FormulaFactory
{
    public Formula LessOrEqual(LinearTerm left, LinearTerm right) => BelowZero(left - right, isStrict: false);

    public Formula Less(LinearTerm left, LinearTerm right) => BelowZero(left - right, isStrict: true);

    public Formula Equal(LinearTerm left, LinearTerm right) => IsZero(left - right);

    /// <summary>That a Bool or a number is what it is in a model.</summary>
    public Formula HasValue(Variable variable, Model model) => variable.Sort.IsBool
        ? Proposition(variable).Signed(model.IsTrue(variable))
        : IsZero(LinearTerm.Of(variable) - model[variable]);

    public Formula IsInteger(LinearTerm term) => Divisible(term, Rational.One);

    /// <summary>term &lt; 0 if strict, otherwise term ≤ 0.</summary>
    public Formula BelowZero(LinearTerm term, bool isStrict)
    {
        if (term.IsConstant)
        {
            return Constant(term.Constant.Sign < (isStrict ? 0 : 1));
        }

        var (sum, bound) = Normalise(term);
        var isUpper = term.Monomials[0].Coefficient.Sign > 0;
        var excludesBound = isStrict == isUpper;
        var atom = sum.HasReal
            ? new Inequation(sum, bound, excludesBound)
            : new Inequation(sum, excludesBound ? bound.Ceiling() - 1 : bound.Floor(), isStrict: false);
        return Intern(atom).Signed(isUpper);
    }

    public Formula IsZero(LinearTerm term)
    {
        if (term.IsConstant)
        {
            return Constant(term.Constant.IsZero);
        }

        var (sum, value) = Normalise(term);
        return value.IsInteger || sum.HasReal ? Intern(new Equation(sum, value)) : False;
    }

    /// <summary>The term is a whole multiple of the positive modulus.</summary>
    public Formula Divisible(LinearTerm term, Rational modulus)
    {
        Debug.Assert(modulus.Sign > 0, "A modulus is positive.");
        term = ReduceCoefficients(term, modulus);
        if (term.IsConstant)
        {
            return Constant((term.Constant / modulus).IsInteger);
        }

        var unit = Rational.Gcd(term.Content, modulus);
        modulus /= unit;
        term = ReduceCoefficients(term / (unit * term.Monomials[0].Coefficient.Sign), modulus);
        if (!term.HasReal && !term.Constant.IsInteger)
        {
            return False;
        }

        if (!term.HasReal && term.Monomials is [var (coefficient, primary)])
        {
            term = LinearTerm.Of(primary) + (term.Constant * Integers.Inverse(coefficient.Numerator, modulus.Numerator));
        }

        return Intern(new Congruence(term.WithoutConstant, (-term.Constant).Mod(modulus), modulus.Numerator));
    }

    /// <summary>The atom's relation and right side on another left side.</summary>
    public Formula WithSum(Atom atom, LinearTerm sum) => atom switch
    {
        Inequation inequation => BelowZero(sum - atom.Constant, inequation.IsStrict),
        Congruence congruence => Divisible(sum - atom.Constant, congruence.Modulus),
        _ => IsZero(sum - atom.Constant),
    };

    private static (LinearTerm Sum, Rational Constant) Normalise(LinearTerm term)
    {
        var factor = (term.Content * term.Monomials[0].Coefficient.Sign).Reciprocal();
        return (factor * term.WithoutConstant, -factor * term.Constant);
    }

    /// <summary>A term that differs by a multiple of the modulus, with its Int coefficients nearest zero.</summary>
    public static LinearTerm ReduceCoefficients(LinearTerm term, Rational modulus)
    {
        var reduced =
            term.Monomials.Select(m => m.Primary.Sort == Sort.Int ? m with { Coefficient = Nearest(m.Coefficient) } : m);
        return LinearTerm.Of(reduced, term.Constant);

        Rational Nearest(Rational coefficient) =>
            coefficient.Mod(modulus) is var residue && residue * 2 > modulus ? residue - modulus : residue;
    }
}
