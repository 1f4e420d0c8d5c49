using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>Operations on cubes, which are conjunctions of literals.</summary>
internal static class Cubes
{
    /// <summary>The cube with two bounds for each equation, so that one can go while the other stays.</summary>
    public static List<Formula> SplitEquations(IEnumerable<Formula> cube, FormulaFactory factory) =>
    [
        .. cube.SelectMany(literal => literal is Equation { Difference: var difference }
            ? [factory.BelowZero(difference, isStrict: false), factory.BelowZero(-difference, isStrict: false)]
            : new[] { literal }).Distinct(),
    ];

    /// <summary>A minimal part of a cube that a check still refutes. Earlier literals are more likely to stay.</summary>
    public static List<Formula> Shrink(IReadOnlyList<Formula> cube, Func<IReadOnlyList<Formula>, Verdict> check)
    {
        List<Formula> core = [.. ((Verdict.Unsat)check(cube)).Core];
        foreach (var literal in Enumerable.Reverse(core).ToList())
        {
            var others = core.FindAll(other => other != literal);
            if (others.Count < core.Count && check(others) is Verdict.Unsat(var smaller))
            {
                core = [.. smaller];
            }
        }

        return core;
    }

    /// <summary>The conjunction, with an equation again where both its bounds are there.</summary>
    public static Formula Join(IEnumerable<Formula> cube, FormulaFactory factory, Budget budget)
    {
        var conjunction = factory.And(cube);
        return new MergeBounds().Rewrite(conjunction, factory, budget) ?? conjunction;
    }

    /// <summary>The disjunction of cubes, with what several have in common taken out: a·b + a·c = a·(b + c).</summary>
    public static Formula Factor(IEnumerable<Formula> cubes, FormulaFactory factory, Budget budget) =>
        Factor([.. cubes.Select(static cube => cube.Conjuncts())], factory, budget);

    private static Formula Factor(List<List<Formula>> cubes, FormulaFactory factory, Budget budget)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.OnFreshStack(() => Factor([.. cubes], factory, budget));
        }

        var disjuncts = new List<Formula>();
        while (BestFactor(cubes, budget) is { } factor)
        {
            var multiples = cubes.FindAll(cube => cube.Contains(factor));
            cubes = cubes.FindAll(cube => !cube.Contains(factor));
            multiples.ForEach(cube => cube.Remove(factor));
            disjuncts.Add(factory.And(factor, Factor(multiples, factory, budget)));
        }

        return factory.Or(disjuncts.Concat(cubes.Select(factory.And)));
    }

    private static Formula? BestFactor(List<List<Formula>> cubes, Budget budget)
    {
        budget.Spend(4L * cubes.Sum(static cube => cube.Count));
        var uses = cubes.SelectMany(static cube => cube).CountBy(static literal => literal);
        return uses.Where(static use => use.Value > 1).OrderByDescending(static use => use.Value).FirstOrDefault().Key;
    }
}
