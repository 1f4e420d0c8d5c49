using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// A formula on one number as a union of intervals. From the top down, it asks in turn for the supremum of the set and of its
/// complement below the last boundary. So all that the search and the automata can optimise, it can eliminate.
/// </summary>
/// <remarks>The work can be interrupted and resumed.</remarks>
internal sealed class IntervalScan
{
    private readonly FormulaFactory _factory;
    private readonly LinearTerm _number;
    private readonly Decider _inside, _outside;

    // Upper bounds on the number, falling. Those at even places end an interval of the set, and the others one of its complement.
    private readonly List<Formula> _boundaries = [];

    public IntervalScan(Formula formula, SolverContext context)
    {
        (_factory, _number, _inside, _outside) =
            (context.Factory, LinearTerm.Of(formula.FreeVariables[0]), new(context), new(context));
        _inside.Assert(formula);
        _outside.Assert(!formula);
    }

    public static bool AppliesTo(Formula formula) => formula.FreeVariables is [{ Sort.IsNumeric: true }];

    /// <summary>The union, or null if it has more than so many boundaries.</summary>
    public Formula? Complete(long limit, Budget budget)
    {
        while (NextBoundary(_boundaries.Count % 2 == 0 ? _inside : _outside, budget) is { } boundary)
        {
            // A set that is periodic at the top has no greatest boundary.
            if (_boundaries.Count == limit || _boundaries.Contains(boundary))
            {
                return null;
            }

            _boundaries.Add(boundary);
        }

        return _factory.Or(_boundaries.Chunk(2).Select(
            ends => ends is [var upper, var lower] ? Cubes.Join([!lower, upper], _factory, budget) : ends[0]));
    }

    private Formula? NextBoundary(Decider side, Budget budget)
    {
        Formula[] below = [.. _boundaries.TakeLast(1)];
        if (side.Check(below, budget) is not Verdict.Sat(var model))
        {
            return null;
        }

        var (value, isAttained) = new Optimisation(side, below, model, budget).Maximise(_number);
        return value is { } bound ? _factory.BelowZero(_number - bound, isStrict: !isAttained) : _factory.True;
    }
}
