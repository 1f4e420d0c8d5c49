namespace SmtRva.Ground;

/// <summary>Which value an atom is given when it is decided.</summary>
internal enum Phasing
{
    /// <summary>The one that the theory satisfies.</summary>
    Agreeable,

    /// <summary>The one that no formula needs, if there is one.</summary>
    Harmless,

    /// <summary>The one that it had last, once a conflict has touched it.</summary>
    Saved,
}

/// <summary>The choices in which searches of one problem differ.</summary>
/// <param name="Phasing">How atoms are decided.</param>
/// <param name="Memory">For about how many conflicts a variable's part in one keeps its weight: 12 is a decay of 0.92.</param>
/// <param name="SeeksModel">Whether it seldom restarts, and keeps returning to its best assignment.</param>
internal sealed record SearchStyle(Phasing Phasing, int Memory, bool SeeksModel)
{
    public static SearchStyle Usual { get; } = Numbered(0);

    public static SearchStyle ForPuzzles { get; } = Usual with { RunsForward = false };

    /// <summary>
    /// Whether the variables that no conflict has touched are decided oldest first. That runs a circuit from its inputs, and an
    /// unrolled system from its first step. Otherwise those that were opened last tend to go first, which suits puzzles.
    /// </summary>
    public bool RunsForward { get; init; } = true;

    /// <summary>Whether a literal that no formula needs is kept from the simplex even in a long search.</summary>
    public bool AlwaysFilters => Phasing == Phasing.Harmless;

    /// <summary>Styles that are unlike each other, the best for a search on its own first.</summary>
    public static SearchStyle Numbered(int index) =>
        new((Phasing)(index % 3), (index % 2 == 0 ? 12 : 20) + (3 * (index / 3)), SeeksModel: index % 3 == 2);
}
