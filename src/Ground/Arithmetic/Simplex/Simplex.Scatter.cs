using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// Values that are equal by accident would each cost another theory a case split (de Moura and Bjørner, SMT 2007).
internal sealed partial class Simplex
{
    private const int MovesPerVariable = 2;

    /// <summary>A move that takes more variables along seldom parts any, and costs much.</summary>
    private const int LongestColumn = 8;

    /// <summary>Moves some structurals off the values of others, where the bounds leave room. Whole values stay whole.</summary>
    public void Scatter(ReadOnlySpan<Unknown> variables, Budget budget)
    {
        var taken = new HashSet<Rational>(variables.Length);
        foreach (var variable in variables)
        {
            for (var move = 0; move < MovesPerVariable && !taken.Add(variable.Value.Real)
                && LeverOf(variable) is { } lever; move++)
            {
                TryMove(lever, StepFor(lever, reach: move == 0 ? 4 * variables.Length : 4));
            }

            Tableau.Ticks += 16;
        }

        Charge(budget);
    }

    /// <summary>A non-basic unknown that is free to move, and would take a variable with it.</summary>
    private Unknown? LeverOf(Unknown variable)
    {
        if (!variable.IsBasic)
        {
            return IsLever(variable) ? variable : null;
        }

        var row = Tableau.StoredRow(variable.Index).Unknowns;
        for (var (place, start) = (0, (int)_dice.Next((uint)row.Length)); place < row.Length; place++)
        {
            if (Tableau[row[(start + place) % row.Length]] is var lever && IsLever(lever))
            {
                return lever;
            }
        }

        return null;
    }

    private bool IsLever(Unknown unknown) =>
        !unknown.IsBasic && !unknown.IsFixed && Tableau.Column(unknown.Index).Length <= LongestColumn;

    private Rational StepFor(Unknown lever, int reach)
    {
        var rises = HasRoom(lever, rising: true) && (!HasRoom(lever, rising: false) || _dice.Next(2) == 0);
        var room = lever.BoundOn(rises) is { } bound ? Rational.Min(reach, (bound.Value - lever.Value).Real.Abs()) : reach;
        var step = lever.IsInteger || room >= 4 ? 1 + _dice.Next((uint)room.Floor().Numerator) : room * (1 + _dice.Next(15)) / 16;
        return rises ? step : -step;
    }

    private void TryMove(Unknown lever, Rational step)
    {
        Move(lever, new(step));
        var holds = lever.Lower?.Admits(lever.Value) != false && lever.Upper?.Admits(lever.Value) != false;
        foreach (var basic in Tableau.Column(lever.Index))
        {
            holds &= !Tableau[basic].IsInteger || Tableau[basic].Value.IsInteger;
        }

        if (!holds || FirstViolation() is not null)
        {
            Move(lever, new(-step));
        }
    }
}
