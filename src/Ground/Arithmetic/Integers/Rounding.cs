using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Simple rounding (Achterberg, <em>Constraint Integer Programming</em>, 2007): each fractional Int in turn moves to a
/// neighbouring integer that the sums around it have room for. It reads nothing but those sums.
/// </summary>
internal static class Rounding
{
    /// <summary>Whole values for the fractional structurals that keep all bounds, or null if one cannot move.</summary>
    public static Model? FindPoint(List<Unknown> fractional, Simplex simplex, Budget budget)
    {
        var (point, shifts) = (new Model(), new Dictionary<Unknown, Rational>());
        foreach (var variable in fractional)
        {
            budget.Spend(8 * (1 + variable.Users.Count));
            var (value, delta) = (variable.Value.Real, variable.Value.Delta);
            if (!delta.IsZero || !(TryMove(variable, value.Floor()) || TryMove(variable, value.Ceiling())))
            {
                return null;
            }
        }

        return point;

        bool TryMove(Unknown variable, Rational value)
        {
            var step = value - variable.Value.Real;
            var sums = variable.Users.Items.ToArray().Select(user => simplex.Tableau[user]);
            var moved = sums.Select(sum =>
                (Sum: sum, Shift: shifts.GetValueOrDefault(sum) + (sum.Term.CoefficientOf(variable.Variable) * step)));
            if (!moved.All(move => HasRoom(move.Sum, move.Shift)))
            {
                return false;
            }

            moved.ToList().ForEach(move => shifts[move.Sum] = move.Shift);
            point[variable.Variable] = value;
            return true;
        }

        // The size of δ is chosen for the values as they were, so a sum must not need it to be smaller.
        bool HasRoom(Unknown sum, Rational shift) => shift.IsZero || sum.BoundOn(upper: shift.Sign > 0) is not { } bound
            || (simplex.ValueOf(sum) is var value && value.Delta.CompareTo(bound.Value.Delta) * shift.Sign <= 0
                && (value.Real + shift).CompareTo(bound.Value.Real) * shift.Sign <= 0);
    }
}
