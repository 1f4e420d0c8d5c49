using SmtRva.Ground.Arithmetic;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>What a <see cref="LinearConstraint"/> says of its term.</summary>
internal enum Demand
{
    NotPositive,
    Negative,
    Zero,
    NotZero,
    Multiple,
}

/// <summary>An arithmetic literal in the making. A projection goes through many, and interns only its result.</summary>
/// <param name="Term">The term that is constrained.</param>
/// <param name="Demand">How it is constrained.</param>
/// <param name="Modulus">What the term is a multiple of; zero for the other relations.</param>
internal readonly record struct LinearConstraint(LinearTerm Term, Demand Demand, Rational Modulus = default)
{
    public bool IsBound => Demand is Demand.NotPositive or Demand.Negative;

    public bool IsStrict => Demand == Demand.Negative;

    /// <summary>term &lt; 0 if strict, otherwise term ≤ 0.</summary>
    public static LinearConstraint Bound(LinearTerm term, bool isStrict) =>
        new(term, isStrict ? Demand.Negative : Demand.NotPositive);

    /// <summary>The literal on an inequation, or an equation that is not negated, as a constraint. Null for any other.</summary>
    public static LinearConstraint? Convex(Formula literal) => literal switch
    {
        Inequation atom => Bound(atom.Difference, atom.IsStrict),
        Not { Operand: Inequation atom } => Bound(-atom.Difference, !atom.IsStrict),
        Equation atom => new(atom.Difference, Demand.Zero),
        _ => null,
    };

    /// <summary>
    /// The same constraint with coprime whole coefficients; a bound on integers is also whole and not strict.
    /// Null if the form alone makes it true. The constraint must be satisfiable.
    /// </summary>
    public LinearConstraint? Normalised()
    {
        if (Demand == Demand.Multiple)
        {
            return NormalisedCongruence();
        }

        if (Term.IsConstant)
        {
            return null;
        }

        var term = Term / Term.Content;
        return Demand switch
        {
            _ when term.HasReal => this with { Term = term },
            Demand.Negative => Bound(term.WithoutConstant + term.Constant.Floor() + 1, isStrict: false),
            Demand.NotPositive => Bound(term.WithoutConstant + term.Constant.Ceiling(), isStrict: false),
            _ => term.Constant.IsInteger ? this with { Term = term } : null,
        };
    }

    public Formula ToFormula(FormulaFactory factory) => Demand switch
    {
        Demand.Zero => factory.IsZero(Term),
        Demand.NotZero => !factory.IsZero(Term),
        Demand.Multiple => factory.Divisible(Term, Modulus),
        _ => factory.BelowZero(Term, IsStrict),
    };

    private LinearConstraint? NormalisedCongruence()
    {
        var term = FormulaFactory.ReduceCoefficients(Term.WithoutConstant + Term.Constant.Mod(Modulus), Modulus);
        var unit = Rational.Gcd(term.Content, Modulus);
        return term.IsConstant ? null : new(term / unit, Demand.Multiple, Modulus / unit);
    }
}
