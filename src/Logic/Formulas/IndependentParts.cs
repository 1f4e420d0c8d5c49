namespace SmtRva.Logic;

/// <summary>Groups things that share variables, directly or through others, by union-find.</summary>
internal static class IndependentParts
{
    /// <summary>The groups in the order of their first members, which keep their own order.</summary>
    public static List<List<T>> Of<T>(IReadOnlyList<T> items, Func<T, IEnumerable<Variable>> variablesOf)
    {
        int[] leaders = [.. Enumerable.Range(0, items.Count)];
        var firstUse = new Dictionary<Variable, int>();
        for (var item = 0; item < items.Count; item++)
        {
            foreach (var variable in variablesOf(items[item]))
            {
                if (!firstUse.TryAdd(variable, item))
                {
                    leaders[Leader(item)] = Leader(firstUse[variable]);
                }
            }
        }

        return [.. Enumerable.Range(0, items.Count).GroupBy(Leader, item => items[item]).Select(static part => part.ToList())];

        int Leader(int item)
        {
            while (leaders[item] != item)
            {
                item = leaders[item] = leaders[leaders[item]];
            }

            return item;
        }
    }
}
