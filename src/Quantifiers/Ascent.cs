using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Optimisation under quantifiers. A move that stands is justified by quantifier-free literals; the ground solver
/// maximises within them, and the game is asked for a move beyond that. There are finitely many justifications.
/// The strides double while they succeed, so that a set of many small pieces is not climbed piece by piece.
/// </summary>
internal sealed class Ascent(FormulaFactory factory, Game game, Player player, Budget budget)
{
    public Supremum? Maximise(LinearTerm objective, IReadOnlyList<Formula> goals, IReadOnlyList<Formula> assumptions)
    {
        var best = Climb(factory.True);
        var stride = Rational.Zero;
        while (best is { Value: { } value })
        {
            var next = Climb(factory.BelowZero(-objective + value + stride, best.IsAttained));
            if (next is null && stride.IsZero)
            {
                break;
            }

            (best, stride) = next is null ? (best, Rational.Zero) : (next, (2 * stride) + 1);
        }

        return best;

        Supremum? Climb(Formula demand) =>
            game.Play(player, goals, VariableSet.Empty, [.. assumptions, demand], budget).Move is { } move
                ? player.Solver.Maximise(objective, [.. assumptions, demand, .. game.Justify(move, budget)], budget)
                : null;
    }
}
