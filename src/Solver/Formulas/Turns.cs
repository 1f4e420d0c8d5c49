using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Lets several ways to a formula take turns, under doubling allowances. Each keeps its progress between turns.
/// </summary>
internal static class Turns
{
    /// <summary>The first result. A way drops out by giving null, which at least one must never do.</summary>
    public static Formula FirstOf(long allowance, Budget budget, params IEnumerable<Func<Formula?>> ways)
    {
        for (List<Func<Formula?>> left = [.. ways]; ; allowance *= 2)
        {
            if (left is [var last])
            {
                return last()!;
            }

            foreach (var way in left.ToArray())
            {
                if (budget.TryWithin(allowance, way, out var result))
                {
                    if (result is not null)
                    {
                        return result;
                    }

                    left.Remove(way);
                }
            }
        }
    }
}
