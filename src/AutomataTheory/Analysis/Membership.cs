using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Whether a set holds a point, by running the automaton on its digits. The fraction comes from long division, and the run's
/// loop is found in constant space by Brent's method (BIT, 1980), since a period can be as long as the denominator is large.
/// </summary>
internal static class Membership
{
    public static bool Holds(Automaton automaton, Model point, Budget budget)
    {
        // All digits of −1 are ones, so it is true in either order.
        Rational[] values = [.. automaton.Tracks.Select(track => point[(Variable)track] * (track.Sort == Sort.Bool ? -1 : 1))];
        var wholes = Array.ConvertAll(values, static value => value.Floor().Numerator);
        var sign = (int)wholes.Select(static whole => whole.GetBitLength()).DefaultIfEmpty().Max();
        var state = automaton.Initial;
        for (var step = 0; step <= sign; step++)
        {
            state = automaton.Follow(
                automaton[state].Digits, Letter(automaton.Encoding.Order == DigitOrder.HighFirst ? sign - step : step));
        }

        state = automaton.Follow(automaton[state].Separator, Letter(sign));
        return AcceptsFraction(automaton, state, Array.ConvertAll(values, static value => value - value.Floor()), budget);

        bool[] Letter(int place)
        {
            budget.Spend((1L + (sign / 512)) * wholes.Length);
            return Array.ConvertAll(wholes, whole => !(whole >> place).IsEven);
        }
    }

    private static bool AcceptsFraction(Automaton automaton, StateId state, Rational[] rests, Budget budget)
    {
        var (markedState, markedRests) = (state, rests);
        for (var step = 1L; !state.IsSink; step++)
        {
            budget.Spend(4L * rests.Length);
            state = automaton.Follow(automaton[state].Digits, Array.ConvertAll(rests, static rest => rest * 2 >= 1));
            rests = Array.ConvertAll(rests, static rest => (rest * 2).Mod(1));
            if (state == markedState && rests.SequenceEqual(markedRests))
            {
                break;
            }

            if (long.IsPow2(step))
            {
                (markedState, markedRests) = (state, rests);
            }
        }

        return automaton[state].Kind == StateKind.Accepting;
    }
}
