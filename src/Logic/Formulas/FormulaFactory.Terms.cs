using System.Diagnostics;
using System.Numerics;

namespace SmtRva.Logic;

internal sealed partial class FormulaFactory
{
    /// <summary>⌊term⌋, with whatever is plainly an integer taken out of the brackets.</summary>
    public LinearTerm Floor(LinearTerm term)
    {
        var whole = term.Filter(static m => m.Primary.Sort == Sort.Int && m.Coefficient.IsInteger).WithoutConstant
            + term.Constant.Floor();
        var rest = term - whole;
        if (rest.IsConstant)
        {
            return whole;
        }

        if (!rest.HasReal)
        {
            // The sum moves in steps, and a part of a step never carries it past an integer.
            rest -= rest.Constant.Mod(Rational.Gcd(rest.Content, Rational.One));
        }

        return whole + LinearTerm.Of(Intern(new Floor(rest)));
    }

    /// <summary>The Euclidean quotient of an integral term by a divisor other than zero.</summary>
    public LinearTerm Div(LinearTerm dividend, BigInteger divisor) => divisor.Sign * Floor(dividend / BigInteger.Abs(divisor));

    /// <summary>The Euclidean remainder of an integral term by a divisor other than zero.</summary>
    public LinearTerm Mod(LinearTerm dividend, BigInteger divisor)
    {
        Debug.Assert(dividend.IsIntegral && !divisor.IsZero, "A remainder is of an integer, by a number other than zero.");
        Rational modulus = BigInteger.Abs(divisor);
        dividend = ReduceCoefficients(dividend, modulus);

        // (g·t + c) mod g·m  =  g·((t + ⌊c/g⌋) mod m) + c mod g
        var common = Rational.Gcd(dividend.Content, modulus);
        var offset = dividend.Constant.Mod(common);
        if (dividend.IsConstant)
        {
            return LinearTerm.Of(offset);
        }

        modulus /= common;
        dividend = (dividend - offset) / common;
        dividend = dividend.WithoutConstant + Integers.NearestResidue(dividend.Constant.Numerator, modulus.Numerator);
        return (common * LinearTerm.Of(Intern(new Remainder(dividend, modulus.Numerator)))) + offset;
    }

    public LinearTerm Ite(Formula condition, LinearTerm then, LinearTerm otherwise) => condition switch
    {
        Not not => Ite(not.Operand, otherwise, then),
        _ when condition.IsTrue || then.Equals(otherwise) => then,
        _ => LinearTerm.Of(Intern(new Choice(condition, then, otherwise))),
    };

    /// <summary>A variable as a number. A Bool is 0 or 1.</summary>
    public LinearTerm Number(Variable variable) =>
        variable.Sort == Sort.Bool ? Ite(Proposition(variable), LinearTerm.Of(1), LinearTerm.Zero) : LinearTerm.Of(variable);

    public LinearTerm Abs(LinearTerm term) => Ite(BelowZero(term, isStrict: true), -term, term);
}
