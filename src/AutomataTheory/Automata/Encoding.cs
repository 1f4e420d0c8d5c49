namespace SmtRva.AutomataTheory;

/// <summary>The order of the integer part's digits. The fraction is always read from its highest digit.</summary>
internal enum DigitOrder
{
    /// <summary>The paper's order: the sign comes first, and the separator says nothing. No digit at all spells zero.</summary>
    HighFirst,

    /// <summary>The sign comes last, read together with the separator.</summary>
    LowFirst,
}

/// <summary>What becomes of a fraction that ends in ones for ever, the second spelling of a dyadic number.</summary>
internal enum Spellings
{
    /// <summary>It is accepted with the first spelling, as in the paper.</summary>
    Both,

    /// <summary>The automaton may answer either way (Eisinger and Klaedtke, FMSD 2008), which makes it smaller.</summary>
    DontCare,
}

/// <summary>
/// How vectors are written as words: the integer parts in two's complement, a separator, then the fractions of the Real
/// tracks. A Bool is an integer track of which only the first digit counts.
/// </summary>
internal readonly record struct Encoding(DigitOrder Order, Spellings Spellings = Spellings.DontCare);
