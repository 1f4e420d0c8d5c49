namespace SmtRva.Ground;

/// <summary>Which value an atom is given when it is decided.</summary>
internal enum Phasing
{
    /// <summary>
    /// Agreeable at first. In a long search harmless while restarts are rare, and else unless it had the other last.
    /// </summary>
    Changing,

    /// <summary>The one that does not constrain the theory, if there is one. That suits refutations.</summary>
    Harmless,

    /// <summary>The one that the theory satisfies.</summary>
    Agreeable,

    /// <summary>The one that it had last, once a conflict has touched it.</summary>
    Saved,
}

/// <summary>The choices in which searches of one problem differ.</summary>
/// <param name="Phasing">How atoms are decided.</param>
/// <param name="Memory">For about how many conflicts a variable's part in one keeps its weight.</param>
/// <param name="SeeksModel">Whether it seldom restarts, and keeps returning to its best assignment.</param>
internal sealed record SearchStyle(Phasing Phasing, int Memory, bool SeeksModel)
{
    public static SearchStyle Usual { get; } = Numbered(0);

    /// <summary>Styles that are unlike each other, the best for a search on its own first.</summary>
    public static SearchStyle Numbered(int index) =>
        new((Phasing)(index % 4), (index % 2 == 0 ? 12 : 20) + (8 * (index / 4)), SeeksModel: index % 3 == 2);
}
