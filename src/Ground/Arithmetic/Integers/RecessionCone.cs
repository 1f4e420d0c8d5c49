using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Finds the constraints of an unbounded polyhedron that the others bound on their open side, like the walls of a prism. They
/// are those that no ray of the polyhedron leaves (Bromberger, IJCAR 2018), so they show up in the conflicts when a ray is asked
/// to leave all (Bromberger and Weidenbach, SMT 2016). Branching across them ends, where branching along a ray may not.
/// </summary>
internal static class RecessionCone
{
    /// <summary>
    /// The constraints, which must have a solution, each with the implied bound on its open side if it has one.
    /// </summary>
    public static List<Constraint> Close(List<Constraint> constraints, Budget budget)
    {
        var isWall = constraints.ConvertAll(static constraint => constraint is { Lower: not null, Upper: not null });
        var simplex = new Simplex();
        while (!TryLeaveAllButWalls())
        {
            foreach (var literal in simplex.Conflict)
            {
                isWall[literal.Variable] = true;
            }
        }

        simplex = new();
        foreach (var bound in constraints.Where((_, index) => isWall[index]).SelectMany(static wall => wall.Bounds))
        {
            simplex.TryAssert(new(simplex.UnknownFor(bound.Unknown.Term), bound.IsUpper, bound.Value));
        }

        simplex.TryRepair(budget);
        return [.. constraints.Select((constraint, index) => isWall[index] ? Closed(constraint) : constraint)];

        bool TryLeaveAllButWalls()
        {
            simplex.Retract(0);
            foreach (var (index, constraint) in constraints.Index())
            {
                foreach (var bound in constraint.Bounds)
                {
                    var limit = new DeltaRational(isWall[index] ? 0 : bound.IsUpper ? -1 : 1);
                    simplex.TryAssert(new(simplex.UnknownFor(bound.Unknown.Term), bound.IsUpper, limit, Literal.Of(index)));
                }
            }

            return simplex.TryRepair(budget);
        }

        Constraint Closed(Constraint wall) =>
            new(wall.Unknown, wall.Lower ?? Extreme(wall.Unknown, upper: false), wall.Upper
                ?? Extreme(wall.Unknown, upper: true));

        Bound? Extreme(Unknown unknown, bool upper) =>
            simplex.Maximise(simplex.UnknownFor(upper ? unknown.Term : -unknown.Term), budget) is { } value
                ? new(unknown, upper, (upper ? 1 : -1) * value)
                : null;
    }
}
