namespace SmtRva.Ground.Sat;

/// <summary>
/// Why a literal is true, in two words: a clause, the other literal of a binary one, or a theory's explanation.
/// </summary>
internal readonly struct Reason
{
    private const int NoneTag = -1;
    private const int BinaryTag = -2;
    private const int ClauseTag = -3;
    private const int DeferredTag = -4;
    private const int ExplainedTag = -5;

    // A tag, or the length of an explanation.
    private readonly int _kind;

    // The payload has the type of a literal so that a binary reason can be read as a span without a copy.
    private readonly Literal _payload;

    private Reason(int kind, int payload) => (_kind, _payload) = (kind, new(payload));

    /// <summary>The reason of a decision, an assumption or a unit clause.</summary>
    public static Reason None => new(NoneTag, 0);

    /// <summary>The reason of a literal whose <see cref="IExplainer"/> has not been asked yet.</summary>
    public static Reason Deferred => new(DeferredTag, 0);

    /// <summary>The reason of a literal whose <see cref="IExplainer"/> has answered.</summary>
    public static Reason Explained => new(ExplainedTag, 0);

    public bool IsDeferred => _kind == DeferredTag;

    /// <summary>Whether the reason is an explainer's, and so not among the <see cref="Literals"/>.</summary>
    public bool IsLazy => _kind <= DeferredTag;

    public bool IsNone => _kind == NoneTag;

    public bool IsClause => _kind == ClauseTag;

    public ClauseId ClauseId => new(_payload.Code);

    public static Reason Binary(Literal other) => new(BinaryTag, other.Code);

    /// <summary>The clause has the implied literal in front.</summary>
    public static Reason Clause(ClauseId clause) => new(ClauseTag, clause.Offset);

    public static Reason Theory(int start, int length) => new(length, start);

    /// <summary>The false literals that forced the assignment.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ReadOnlySpan<Literal> Literals(ClauseArena arena, in Buffer<Literal> explanations) => _kind switch
    {
        BinaryTag => new ReadOnlySpan<Literal>(in _payload),
        ClauseTag => arena[ClauseId][1..],
        _ => explanations.Items.Slice(_payload.Code, _kind),
    };
}
