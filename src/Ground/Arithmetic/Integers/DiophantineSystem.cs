using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Solves linear equations over Int and Real variables, one at a time (Griggio, JSAT 2012). An equation with a Real is
/// solved for it. In any other, Euclid's algorithm replaces variables by integer parameters until a coefficient is one.
/// These changes are unimodular, so the solutions are exactly the values of the variables and parameters that remain.
/// </summary>
internal sealed class DiophantineSystem(FormulaFactory factory, Budget budget)
{
    /// <summary>The work of one monomial in an operation on terms.</summary>
    private const int WorkPerMonomial = 2;

    private readonly Dictionary<Primary, Solved> _solved = [];

    // Each parameter as a sum of the original variables.
    private readonly Dictionary<Primary, LinearTerm> _parameters = [];
    private int _equationCount;

    /// <summary>The system of the equations among some constraints, or null if they have no integer solution.</summary>
    public static DiophantineSystem? Of(List<Constraint> constraints, FormulaFactory factory, Budget budget)
    {
        var system = new DiophantineSystem(factory, budget);
        return constraints.Any(c => c.IsEquation && system.Add(c.Unknown.Term - c.Lower!.Value.Real) is not null) ? null : system;
    }

    /// <summary>
    /// Adds term = 0, which must have a rational solution in common with the earlier equations. If it has no integer one,
    /// it is left out, and the result is a whole sum of Int variables that the equations force to a fraction.
    /// </summary>
    public Consequence? Add(LinearTerm term)
    {
        var (equation, premises) = Reduce(term);
        premises |= BigInteger.One << _equationCount++;
        if (equation.IsConstant)
        {
            return null;
        }

        if (equation.HasReal)
        {
            SolveFor(equation.Monomials.First(static m => m.Primary.Sort == Sort.Real), equation, premises);
            return null;
        }

        equation /= equation.Content;
        if (!equation.Constant.IsInteger)
        {
            return new(InOriginalVariables(equation.WithoutConstant), premises);
        }

        Monomial least;
        while (!(least = equation.Monomials.MinBy(static m => m.Coefficient.Abs())).Coefficient.Abs().IsOne)
        {
            equation = ShrinkCoefficients(equation, least);
        }

        SolveFor(least, equation, premises);
        return null;
    }

    /// <summary>An equal term over the variables and parameters that remain free.</summary>
    public Consequence Reduce(LinearTerm term)
    {
        var premises = BigInteger.Zero;
        while (true)
        {
            // A solution mentions only what was solved later, so the earliest never comes back.
            (Monomial Monomial, Solved? Solved) earliest = default;
            foreach (var monomial in term.Monomials)
            {
                if (_solved.TryGetValue(monomial.Primary, out var solved) && !(earliest.Solved?.Order < solved.Order))
                {
                    earliest = (monomial, solved);
                }
            }

            Charge(term);
            if (earliest.Solved is null)
            {
                return new(term, premises);
            }

            term = term.PlusMultiple(earliest.Monomial.Coefficient, earliest.Solved.Change);
            premises |= earliest.Solved.Premises;
        }
    }

    /// <summary>The term with each parameter spelt out.</summary>
    public LinearTerm InOriginalVariables(LinearTerm term) => term.Constant.IsZero && _parameters.Count == 0
        ? term
        : LinearTerm.Sum(term.Monomials.Select(m => m.Coefficient * MeaningOf(m.Primary))) + term.Constant;

    private LinearTerm MeaningOf(Primary primary) => _parameters.GetValueOrDefault(primary) ?? LinearTerm.Of(primary);

    private void Charge(LinearTerm term) =>
        budget.Spend(4 + (term.Monomials.Length * WorkPerMonomial * (term.Constant.IsSmall ? 1 : 16)));

    private void SolveFor(Monomial monomial, LinearTerm equation, BigInteger premises) =>
        _solved[monomial.Primary] = new(_solved.Count, equation / -monomial.Coefficient, premises);

    /// <summary>With a·x the least monomial, puts p = x + Σ round(aᵢ/a)·xᵢ for x, which leaves residues modulo a.</summary>
    private LinearTerm ShrinkCoefficients(LinearTerm equation, Monomial least)
    {
        var half = Rational.Of(1, 2);
        var sum = LinearTerm.Of(
            equation.Monomials.Select(m => m with { Coefficient = ((m.Coefficient / least.Coefficient) + half).Floor() }));
        var parameter = factory.NewVariable("parameter", Sort.Int);
        var change = LinearTerm.Of(parameter) - sum;
        _parameters[parameter] = InOriginalVariables(sum);
        _solved[least.Primary] = new(_solved.Count, change, BigInteger.Zero);
        budget.Spend(8 * WorkPerMonomial * (equation.Monomials.Length + _parameters[parameter].Monomials.Length));
        return equation.PlusMultiple(least.Coefficient, change);
    }

    /// <summary>A term, and the equations it was derived from as a bit for each in the order of their adding.</summary>
    internal readonly record struct Consequence(LinearTerm Term, BigInteger Premises);

    /// <summary>The change is the variable's solution less the variable, a term equal to zero.</summary>
    private sealed record Solved(int Order, LinearTerm Change, BigInteger Premises);
}
