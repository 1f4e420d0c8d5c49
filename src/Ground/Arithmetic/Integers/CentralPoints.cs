using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Looks for a whole point of a polyhedron among those nearest to its centre, in the norm of an <see cref="InnerEllipsoid"/>
/// (Lenstra, 1983). That needs no room for a cube. Floating point only proposes the point, and exact arithmetic tests it.
/// </summary>
internal static class CentralPoints
{
    /// <summary>On fewer variables branching is quick, and on more the reduction is not.</summary>
    private const int FewestVariables = Thresholds.AreLow ? 3 : 12, MostVariables = 128;

    /// <summary>Larger numbers would leave a double too few digits.</summary>
    private const long Largest = 1L << 30;

    /// <summary>The work that a first attempt on so many variables deserves, or zero if it deserves none.</summary>
    public static long AllowanceFor(int variables) =>
        variables is < FewestVariables or > MostVariables ? 0 : 16L * variables * variables * variables;

    /// <summary>Values for the variables of constraints that the present values satisfy, or null if none were found.</summary>
    public static Model? FindPoint(List<Constraint> constraints, Budget budget)
    {
        if (constraints.Exists(static c => c.IsEquation || !c.Unknown.IsInteger
            || c.Unknown.Term.Monomials.Any(static m => m.Coefficient.Abs() > Largest)))
        {
            return null;
        }

        // All is measured from the whole point below the present one. Half a unit more puts the latter strictly inside.
        var variables = constraints.Select(static c => c.Unknown).Where(static unknown => !unknown.IsSlack).ToList();
        var (origin, point) = (new Model(), new Model());
        variables.ForEach(unknown => origin[unknown.Variable] = unknown.Value.Real.Floor());
        var bounds = constraints.SelectMany(static constraint => constraint.Bounds).ToList();
        budget.Spend(bounds.Count * variables.Count);
        (double[], double)[] rows = [.. bounds.Select(RowOf)];
        double[] start = [.. variables.Select(static unknown => Roughly(unknown.Value.Real.Mod(1)))];
        if (rows.Length == 0
            || new NearPoints(new(rows, start, budget), budget).FirstWithin(rows, 1.5 * rows.Length) is not { } offsets)
        {
            return null;
        }

        foreach (var (unknown, offset) in variables.Zip(offsets))
        {
            point[unknown.Variable] = origin[unknown.Variable] + (long)offset;
        }

        var evaluator = new Evaluator(point);
        return bounds.TrueForAll(bound => bound.Admits(new(evaluator.ValueOf(bound.Unknown.Term)))) ? point : null;

        (double[], double) RowOf(Bound bound)
        {
            var (sum, sign) = (bound.Unknown.Term, bound.IsUpper ? 1 : -1);
            var room = sign * (bound.Value.Real - new Evaluator(origin).ValueOf(sum));
            return ([.. variables.Select(unknown => sign * (double)sum.CoefficientOf(unknown.Variable).Numerator)],
                (double)Rational.Min(room, Largest * Largest).Numerator + 0.5);
        }
    }

    private static double Roughly(Rational fraction) =>
        (double)(fraction * Largest * Largest).Floor().Numerator / Largest / Largest;
}
