namespace SmtRva.Ground.Equality;

/// <summary>A term in the <see cref="EGraph"/>.</summary>
internal readonly record struct Vertex(int Index)
{
    public static Vertex True => default;

    public static Vertex False => new(1);

    public static Vertex None => new(-1);

    public bool IsNone => Index < 0;

    public bool IsTruthValue => (uint)Index <= 1;

    /// <summary>The same number for a pair in either order.</summary>
    public static long Pair(Vertex a, Vertex b) =>
        unchecked((((long)Math.Min(a.Index, b.Index) << 32) + Math.Max(a.Index, b.Index)) * -0x61C8864680B583EB);
}

/// <summary>What a vertex applies to its arguments.</summary>
internal readonly record struct Label(int Index)
{
    /// <summary>Of a vertex without arguments.</summary>
    public static Label Leaf => default;

    public static Label Equality => new(1);

    /// <summary>Of a leaf that differs from every other such leaf, as numerals do.</summary>
    public static Label Constant => new(2);

    public static Label OfFunction(int number) => new(3 + number);
}
