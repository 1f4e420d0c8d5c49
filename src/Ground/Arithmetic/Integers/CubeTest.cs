using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// The unit cube test (Bromberger and Weidenbach, IJCAR 2016): if a cube of edge one fits in the polyhedron, its centre
/// rounds to an integer point. Equations would leave no room, so the test runs in the lattice of their solutions.
/// </summary>
internal static class CubeTest
{
    private static Rational Half => Rational.Of(1, 2);

    /// <summary>Values for the variables of constraints that have a rational solution, or null if no cube fits.</summary>
    public static Model? FindPoint(List<Constraint> constraints, FormulaFactory factory, Budget budget)
    {
        if (DiophantineSystem.Of(constraints, factory, budget) is not { } lattice)
        {
            return null;
        }

        var simplex = new Simplex();
        foreach (var constraint in constraints.Where(static c => !c.IsEquation && c.Bounds.Any()))
        {
            var term = lattice.Reduce(constraint.Unknown.Term).Term;
            if (!term.IsConstant && !constraint.Bounds.All(bound => simplex.TryAssert(Shrink(bound, term, simplex))))
            {
                return null;
            }
        }

        if (!simplex.TryRepair(budget))
        {
            return null;
        }

        var (rounded, point) = (new Model(), new Model());
        foreach (var (variable, value) in simplex.Solution().Values)
        {
            rounded[variable] = variable.Sort == Sort.Int ? (value + Half).Floor() : value;
        }

        var evaluator = new Evaluator(rounded);
        foreach (var (unknown, _, _) in constraints.Where(static c => !c.Unknown.IsSlack))
        {
            point[unknown.Variable] = evaluator.ValueOf(lattice.Reduce(unknown.Term).Term);
        }

        return point;
    }

    /// <summary>The bound, on a term equal to its unknown, moved inwards by as much as rounding can change that term.</summary>
    private static Bound Shrink(Bound bound, LinearTerm term, Simplex simplex)
    {
        var unit = term.Content * term.Monomials[0].Coefficient.Sign;
        var unknown = simplex.UnknownFor(term.WithoutConstant / unit);
        var isUpper = bound.IsUpper == (unit.Sign > 0);
        var limit = unit.Reciprocal() * (bound.Value - new DeltaRational(term.Constant));
        if (unknown.IsInteger)
        {
            // A whole sum only has to stay short of the next integer.
            limit = isUpper ? new(limit.Floor() + 1, -1) : new(limit.Ceiling() - 1, 1);
        }

        var reach = Half * unknown.Term.Monomials.Where(static m => m.Primary.Sort == Sort.Int)
            .Aggregate(Rational.Zero, static (sum, m) => sum + m.Coefficient.Abs());
        return new(unknown, isUpper, limit + new DeltaRational(isUpper ? -reach : reach));
    }
}
