namespace SmtRva.SmtFrontend;

/// <summary>The sizes past which input is refused, all far above real files. A script may be of any length.</summary>
internal static class InputLimits
{
    /// <summary>Open parentheses at once. The parser recurses, and this bounds the stack that it is given.</summary>
    public const int Nesting = 500_000;

    /// <summary>Tokens in one command, which is held whole: a few gigabytes of syntax tree.</summary>
    public const int CommandTokens = 100_000_000;

    /// <summary>Characters in one symbol or string.</summary>
    public const int WordLength = 1 << 24;

    /// <summary>Characters in one number. Reducing a fraction takes quadratic time and cannot be interrupted.</summary>
    public const int NumeralLength = 100_000;

    /// <summary>Bits in a computed number, which a few nested squarings would otherwise make fill the memory.</summary>
    public const int NumberBits = 1 << 20;

    /// <summary>Cases into which a divisor made of <c>ite</c> terms is split: a sum of them has exponentially many.</summary>
    public const int DivisorCases = 100_000;

    /// <summary>Characters in a sort when it is written out, which a few nested definitions would otherwise double.</summary>
    public const int SortLength = 1 << 13;
}
