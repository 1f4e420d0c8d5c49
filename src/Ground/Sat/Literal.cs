namespace SmtRva.Ground.Sat;

/// <summary>A propositional variable or its negation. The code is twice the variable's index, plus one if negated.</summary>
internal readonly record struct Literal(int Code)
{
    /// <summary>Variable zero is true in every <see cref="SatSolver"/>.</summary>
    public static Literal True => default;

    public static Literal False => new(1);

    public int Variable => Code >> 1;

    public bool IsNegated => (Code & 1) != 0;

    public static Literal Of(int variable) => new(variable << 1);

    public static Literal operator !(Literal literal) => new(literal.Code ^ 1);

    /// <summary>This literal if the value is true, otherwise its negation.</summary>
    public Literal Signed(bool value) => new(Code ^ (value ? 0 : 1));

    public override string ToString() => $"{(IsNegated ? "¬" : "")}b{Variable}";
}

/// <summary>How far the search depends on a literal being true.</summary>
internal enum Need : byte
{
    None,

    /// <summary>Only where clauses imply it, so it is never decided.</summary>
    Implied,
    Full,
}
