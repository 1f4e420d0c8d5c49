using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Lets several ways to a formula take turns, under doubling allowances. Each keeps its progress between turns.
/// </summary>
internal static class Turns
{
    /// <summary>
    /// The first result. A way drops out by running out of memory or by giving null, which at least one must never do.
    /// </summary>
    public static Formula FirstOf(long allowance, Budget budget, params IEnumerable<Func<Formula?>> ways)
    {
        for (List<Func<Formula?>> left = [.. ways]; left.Count > 0; allowance *= 2)
        {
            foreach (var way in left.ToArray())
            {
                var end = budget.Spent + allowance;
                if (budget.TryWithin(allowance, () => UnlessMemoryIsShort(way), out var result) && result is not null)
                {
                    return result;
                }

                // Automata that do not fit also end a search early, and would do so again.
                if (budget.Spent < end)
                {
                    left.Remove(way);
                }
            }
        }

        throw new LimitReachedException(Limit.Memory);
    }

    private static Formula? UnlessMemoryIsShort(Func<Formula?> way)
    {
        try
        {
            return way();
        }
        catch (LimitReachedException stop) when (stop.Limit == Limit.Memory)
        {
            return null;
        }
    }
}
