using SmtRva.Ground;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// An interpolant of two contradictory formulas, as a disjunction. Each case of the first, projected on the shared variables, is
/// widened as far as the second allows: it keeps only the literals that the contradiction needs, and those give way to their
/// <see cref="Farkas"/> sums if that takes no more. So <c>x = 0 ∧ y = 0</c> against <c>x &lt; y</c> gives <c>x ≥ y</c>.
/// </summary>
/// <remarks>The work can be interrupted and resumed.</remarks>
internal sealed class Separator(Projector inside, Projector outside, SearchContext context, Budget budget)
{
    private readonly FormulaFactory _factory = context.Factory;
    private readonly List<Formula> _exclusions = [];

    public Formula Complete()
    {
        while (inside.Next(_exclusions, budget) is { } next)
        {
            context.Statistics.Add("interpolation-cases");
            var needed = Shrink([.. Cubes.SplitEquations(next.Literals, _factory).OrderBy(Length.Of)]);
            _exclusions.Add(!Cubes.Join(Summed(needed, next.Model) ?? needed, _factory, budget));
        }

        var cases = Cubes.Shrink([.. _exclusions.OrderBy(Length.Of)], part => inside.Check(part, budget));
        return !_factory.And(cases);
    }

    private List<Formula> Shrink(List<Formula> cube) => Cubes.Shrink(cube, part => outside.Check(part, budget));

    /// <summary>
    /// A cube that is no longer, with one sum of bounds against each case of the other side. Null if there is none.
    /// </summary>
    private List<Formula>? Summed(List<Formula> cube, Model point)
    {
        var cuts = cube.FindAll(static literal => literal.Unsigned is not Inequation);
        if (cube.Count - cuts.Count < 2)
        {
            return null;
        }

        while (outside.Next(cuts, budget) is { } opposite)
        {
            var other = Convex(opposite.Literals, opposite.Model);
            if (cuts.Count == cube.Count || Farkas.Separate(Convex(cube, point), other, context, budget) is not { } cut)
            {
                return null;
            }

            cuts.Add(cut);
        }

        return Shrink(cuts);
    }

    /// <summary>The cube with each disequation replaced by the side on which the point lies.</summary>
    private IEnumerable<Formula> Convex(List<Formula> cube, Model point) => cube.Select(literal =>
        literal is Not { Operand: Equation { Difference: var difference } }
            ? _factory.BelowZero(-new Evaluator(point).ValueOf(difference).Sign * difference, isStrict: true)
            : literal);
}
