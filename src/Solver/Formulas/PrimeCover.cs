using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// A quantifier-free formula as a disjunction of cubes, of which none can lose a literal and none can be left out: the steps
/// EXPAND and IRREDUNDANT of two-level logic minimisation, with the ground solver for an oracle. A bound also moves outwards as
/// far as the formula's other bounds on the same sum allow, which joins adjacent cases.
/// </summary>
internal sealed class PrimeCover(Formula formula, SearchContext context, Budget budget)
{
    private readonly FormulaFactory _factory = context.Factory;
    private readonly GroundSolver _uncovered = new(context), _outside = new(context);
    private readonly HashSet<Formula> _used = [];

    private readonly ILookup<LinearTerm, Atom> _atomsBySum =
        Node.Reachable([formula]).OfType<Atom>().Where(static atom => atom is not Congruence).ToLookup(static atom => atom.Sum);

    /// <summary>The cover with common factors taken out, or null if it would have more than so many literals.</summary>
    public Formula? Find(long limit)
    {
        _uncovered.Assert(formula);
        _outside.Assert(!formula);
        var cubes = new List<Formula>();
        while (_uncovered.Check([], budget) is Verdict.Sat(var model))
        {
            var cube = Expand(new Implicant(_factory, model, formula.FreeVariables, budget).Require(formula).Literals);
            if ((limit -= cube.Count) < 0)
            {
                return null;
            }

            _used.UnionWith(cube.Select(static literal => literal.Unsigned));
            cubes.Add(Cubes.Join(cube, _factory, budget));
            _uncovered.Assert(!cubes[^1]);
        }

        return Cubes.Factor(Irredundant(cubes), _factory, budget);
    }

    private List<Formula> Expand(List<Formula> implicant)
    {
        var preferred = Cubes.SplitEquations(implicant, _factory)
            .OrderBy(literal => (!_used.Contains(literal.Unsigned), Length.Of(literal)));
        var cube = Cubes.Shrink([.. preferred], part => _outside.Check(part, budget));
        for (var index = 0; index < cube.Count; index++)
        {
            Loosen(cube, index);
        }

        return cube;
    }

    /// <summary>Replaces a bound by the weakest that will do, found by bisection. The nearest is tried first.</summary>
    private void Loosen(List<Formula> cube, int index)
    {
        var weaker = WeakerThan(cube[index]);
        for (var (low, high) = (0, weaker.Count); low < high;)
        {
            var (middle, last) = (low == 0 ? 0 : (low + high) / 2, cube[index]);
            cube[index] = weaker[middle];
            if (_outside.Check(cube, budget) is Verdict.Unsat)
            {
                low = middle + 1;
            }
            else
            {
                (high, cube[index]) = (middle, last);
            }
        }
    }

    /// <summary>The bounds at the formula's constants that a literal implies, the strongest first.</summary>
    private List<Formula> WeakerThan(Formula literal)
    {
        if (literal.Unsigned is not Inequation { Sum: var sum })
        {
            return [];
        }

        var sign = literal is Inequation ? 1 : -1;
        budget.Spend(16L * _atomsBySum[sum].Count());
        var bounds = _atomsBySum[sum].SelectMany(atom => atom is Equation
            ? [_factory.BelowZero(sign * atom.Difference, true), _factory.BelowZero(sign * atom.Difference, false)]
            : new[] { atom.Signed(sign > 0) });
        return [.. bounds.Distinct().Where(bound => Reach(bound).CompareTo(Reach(literal)) > 0).OrderBy(Reach)];

        (Rational, bool) Reach(Formula bound) =>
            (sign * ((Inequation)bound.Unsigned).Constant, ((Inequation)bound.Unsigned).IsStrict == sign < 0);
    }

    private List<Formula> Irredundant(List<Formula> cubes)
    {
        var solver = new GroundSolver(context);
        foreach (var cube in cubes.OrderByDescending(Length.Of).ToList())
        {
            if (solver.Check(cubes.ConvertAll(other => other.Signed(other == cube)), budget) is Verdict.Unsat)
            {
                cubes.Remove(cube);
            }
        }

        return cubes;
    }
}
