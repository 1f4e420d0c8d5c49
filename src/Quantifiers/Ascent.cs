using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Optimisation under quantifiers. A move that stands is justified by quantifier-free literals; the ground solver
/// maximises within them, and the game is asked for a move beyond that. There are finitely many justifications.
/// Every other demand is a leap, so that a set of many small pieces is not climbed piece by piece: leaps double until one
/// fails, and from then on halve the distance that is left.
/// </summary>
internal sealed class Ascent(FormulaFactory factory, Game game, Player player, Incumbent? incumbent, Budget budget)
{
    public Supremum? Maximise(LinearTerm objective, IReadOnlyList<Formula> goals, IReadOnlyList<Formula> assumptions)
    {
        var best = Climb(factory.True);
        var (stride, unreachable) = (Rational.Zero, (Rational?)null);
        while (best is { Value: { } value } && Climb(factory.BelowZero(-objective + value, best.IsAttained)) is { } better)
        {
            (best, stride) = (better, (2 * stride) + 1);
            if (better.Value is { } reached && AimFrom(reached) is { } aim)
            {
                var leap = Climb(factory.BelowZero(-objective + aim, isStrict: false));
                (best, unreachable) = leap is null ? (best, aim) : (leap, unreachable);
                incumbent?.Cap(unreachable);
            }
        }

        return best;

        Rational? AimFrom(Rational value) =>
            unreachable is { } limit ? Optimiser.Midway(value, limit, objective.IsIntegral) : value + stride;

        Supremum? Climb(Formula demand) =>
            game.Play(player, goals, VariableSet.Empty, [.. assumptions, demand], budget).Move is { } move
                ? player.Solver.Maximise(
                    objective, [.. assumptions, demand, .. game.Justify(move, budget)], budget, incumbent?.ForSomeModels())
                : null;
    }
}
