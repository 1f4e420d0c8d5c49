using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Shrinks an unsatisfiable core by leaving out one member at a time, and by taking up the smaller core that each
/// successful check gives (clause-set refinement: Marques-Silva and Lynce, SAT 2011).
/// </summary>
internal static class CoreMinimiser
{
    /// <summary>Even a trivial core deserves checks of a millisecond or so.</summary>
    private const long LeastAllowance = 50_000;

    /// <summary>A core within the given one. It is minimal unless a check needed more than its allowance of work.</summary>
    public static IReadOnlyList<Formula> Minimise(
        IReadOnlyList<Formula> core, Func<IReadOnlyList<Formula>, Verdict> check, long allowance, Budget budget) =>
        Steps(core, check, allowance, budget).Last();

    /// <summary>Ever smaller cores, starting with the given one.</summary>
    public static IEnumerable<IReadOnlyList<Formula>> Steps(
        IReadOnlyList<Formula> core, Func<IReadOnlyList<Formula>, Verdict> check, long allowance, Budget budget)
    {
        yield return core;
        foreach (var candidate in core.ToList())
        {
            List<Formula> others = [.. core.Where(member => member != candidate)];
            if (others.Count < core.Count
                && budget.TryWithin(Math.Max(allowance, LeastAllowance), () => Attempt(check, others), out var verdict)
                && verdict is Verdict.Unsat(var smaller))
            {
                yield return core = others.FindAll(smaller.ToHashSet().Contains);
            }
        }
    }

    private static Verdict? Attempt(Func<IReadOnlyList<Formula>, Verdict> check, IReadOnlyList<Formula> members)
    {
        try
        {
            return check(members);
        }
        catch (IncompleteException)
        {
            return null;
        }
    }
}
