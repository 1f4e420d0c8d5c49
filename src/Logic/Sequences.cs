namespace SmtRva;

/// <summary>Stands in for one method of LINQ, since all the solver's namespaces lie inside this one.</summary>
internal static class Sequences
{
    /// <summary>
    /// LINQ's own makes a generic virtual call, for which the native binary must carry more types and build others as it runs.
    /// That is a tenth of the time of a tiny query.
    /// </summary>
    public static IEnumerable<TResult> Select<T, TResult>(this IEnumerable<T> source, Func<T, TResult> selector)
    {
        foreach (var item in source)
        {
            yield return selector(item);
        }
    }
}
