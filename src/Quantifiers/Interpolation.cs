using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Model interpolation (Jovanović and Dutertre, CAV 2021) on top of a plain solver: widens a point at which a player
/// has no move to a cube in which it has none. While the player can move somewhere in the cube, the literals of that
/// move that fail at the point are projected, and the cube is cut along a result that the point violates. Over the
/// Reals this is the sum in Farkas' lemma, which removes the whole shadow of those literals.
/// </summary>
internal sealed class Interpolation(SearchContext context, Budget budget)
{
    /// <summary>A cube over the variables of the core that holds at the point and contradicts the player's facts.</summary>
    /// <param name="player">The player, whose facts contradict the core.</param>
    /// <param name="core">Literals that give variables their values at the point.</param>
    /// <param name="point">The values.</param>
    public IReadOnlyList<Formula> Widen(Player player, IReadOnlyList<Formula> core, Model point)
    {
        var kept = VariableSet.Union(core.Select(static literal => literal.FreeVariables));
        if (kept.All(static variable => variable.Sort == Sort.Bool))
        {
            return core;
        }

        var (cube, evaluator) = (new List<Formula>(), new Evaluator(point));
        Verdict verdict;
        while ((verdict = player.Solver.Check(cube, budget)) is Verdict.Sat(var move))
        {
            context.Statistics.Add("game-separations");
            var literals = new Implicant(context.Factory, move, kept, budget).Require(player.Solver.Assertions).Literals;
            var cuts = literals.FindAll(literal => literal.FreeVariables.All(kept.Contains) && !evaluator.Holds(literal));
            if (cuts.Count == 0)
            {
                var shadow = ModelProjection.Of(Conflict(literals, kept, point), kept, move, context.Factory, budget);
                cuts.Add(shadow.Where(literal => !evaluator.Holds(literal)).MinBy(Specificity)!);
            }

            cube.AddRange(cuts.Select(static cut => !cut));
        }

        return ((Verdict.Unsat)verdict).Core;
    }

    /// <summary>Orders the literals to cut along: an inequation removes more than an equation or a congruence does.</summary>
    private static (bool, int) Specificity(Formula literal) => (literal.Unsigned is not Inequation, literal.FreeVariables.Count);

    /// <summary>Some of the literals that cannot all hold when the kept variables have their values at the point.</summary>
    private List<Formula> Conflict(List<Formula> literals, VariableSet kept, Model point)
    {
        var fixing = new Substitution(context.Factory, budget).Fix(kept, point);
        var origins = new Dictionary<Formula, Formula>();
        foreach (var literal in literals.Where(static literal => literal.Unsigned is Atom))
        {
            origins.TryAdd(fixing.Apply(literal), literal);
        }

        var verdict = new GroundSolver(context).Check([.. origins.Keys], budget);
        return [.. ((Verdict.Unsat)verdict).Core.Select(image => origins[image])];
    }
}
