using System.Diagnostics;
using SmtRva.Ground.Arithmetic;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Solving;

/// <summary>
/// Optimisation modulo arithmetic (Sebastiani and Tomasi, IJCAR 2012). Each model lies in a polyhedron of models, given by
/// the bounds that the formulas need. The simplex optimises there with the Ints fixed, and the search is asked for a better
/// model, in turn by any margin and by half the distance to the optimum of the polyhedron's relaxation. If that relaxation
/// is unbounded then so is the problem, since it holds a mixed-integer point (Meyer, Mathematical Programming 1974).
/// </summary>
internal sealed class Optimiser(SearchState state, Literal[] assumptions, LinearTerm objective, Budget budget)
{
    private readonly LinearTerm _sum = objective.IsConstant ? LinearTerm.Zero : objective.WithoutConstant / objective.Content;

    // The best value of the sum so far, which falls δ short of a number that is only approached, and a model for it.
    private DeltaRational _best;
    private Model? _model;

    // The optimum of the last polyhedron's relaxation, null if it has none, and a value that no model reaches.
    private Rational? _target;
    private Rational? _unreachable;

    /// <summary>Is told of each better model, and of each value that none reaches.</summary>
    public Incumbent? Incumbent { get; init; }

    public Supremum? Maximise()
    {
        if (!state.Solve(assumptions, budget))
        {
            return null;
        }

        if (objective.IsConstant)
        {
            return new(objective.Constant, IsAttained: true, state.Core.Encoder.Complete(state.Core.Sat.Model));
        }

        Climb();
        while (_target is { } target)
        {
            if (Midway(_best.Real, Rational.Min(target, _unreachable ?? target), _sum.IsIntegral) is { } middle
                && !TryReach(middle, isStrict: false))
            {
                _unreachable = middle;
                Incumbent?.Cap((middle * objective.Content) + objective.Constant);
            }

            if (_target is not null && !TryReach(_best.Real, isStrict: _best.Delta.IsZero))
            {
                return new((_best.Real * objective.Content) + objective.Constant, _best.Delta.IsZero, _model!);
            }
        }

        return new(null, IsAttained: false, _model!);
    }

    /// <summary>A number with few digits near the middle of a range, or null if that is too short to be worth halving.</summary>
    public static Rational? Midway(Rational low, Rational high, bool isWhole)
    {
        if (high - low <= (isWhole ? 2 : 0))
        {
            return null;
        }

        var unit = Rational.One;
        while (!isWhole && 4 * unit > high - low)
        {
            unit /= 2;
        }

        return ((low + high) / (2 * unit)).Ceiling() * unit;
    }

    private bool TryReach(Rational value, bool isStrict)
    {
        if (!state.Solve([.. assumptions, state.AssumeBelowZero(-(_sum - value), isStrict)], budget))
        {
            return false;
        }

        Climb();
        return true;
    }

    /// <summary>Improves the model of the last search within its polyhedron.</summary>
    private void Climb()
    {
        var (solution, simplex) = (state.Core.Sat.Model, new Simplex());
        var goal = simplex.UnknownFor(_sum);
        foreach (var unknown in state.Arithmetic.Simplex.Tableau.Unknowns)
        {
            budget.Spend(8 + unknown.Atoms.Count);
            foreach (var bound in state.Arithmetic.NeededBounds(unknown).Bounds)
            {
                simplex.TryAssert(new(simplex.UnknownFor(unknown.Term), bound.IsUpper, bound.Value));
            }
        }

        var relaxed = simplex.Asserted.Length;
        foreach (var unknown in simplex.Tableau.Unknowns)
        {
            if (unknown is { IsInteger: true, IsSlack: false })
            {
                simplex.TryAssert(new(unknown, isUpper: true, new(solution[unknown.Variable])));
                simplex.TryAssert(new(unknown, isUpper: false, new(solution[unknown.Variable])));
            }
        }

        _best = Optimum(simplex, goal) ?? default;
        var improved = simplex.Solution();
        solution.CopyFrom(improved, improved.Values.Keys);
        _model = state.Core.Encoder.Complete(solution);
        Incumbent?.Offer(_model);
        simplex.Retract(relaxed);
        _target = Optimum(simplex, goal)?.Real;
    }

    private DeltaRational? Optimum(Simplex simplex, Unknown goal) => simplex.TryRepair(budget)
        ? simplex.Maximise(goal, budget)
        : throw new UnreachableException("A polyhedron lacks the model that it was drawn around.");
}
