namespace SmtRva.Logic;

/// <summary>What a decision procedure found. One that finds nothing throws <see cref="LimitReachedException"/>.</summary>
internal abstract record Verdict
{
    /// <summary>The model satisfies the assertions and the assumptions.</summary>
    public sealed record Sat(Model Model) : Verdict;

    /// <summary>The assertions contradict the core, a subset of the assumptions that need not be minimal.</summary>
    public sealed record Unsat(IReadOnlyList<Formula> Core) : Verdict
    {
        /// <summary>The verdict on some assumptions, given a core among what they were turned into.</summary>
        /// <remarks>Of several assumptions with one image, the first is enough.</remarks>
        public static Unsat Among<T>(IReadOnlyList<Formula> assumptions, IReadOnlyList<T> images, IEnumerable<T> core)
        {
            var unclaimed = core.ToHashSet();
            return new([.. assumptions.Where((_, index) => unclaimed.Remove(images[index]))]);
        }
    }
}
