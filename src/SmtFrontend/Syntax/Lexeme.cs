using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>A place in a script. Both numbers start at 1.</summary>
internal readonly record struct Position(int Line, int Column)
{
    public override string ToString() => $"line {Line} column {Column}";
}

/// <summary>One occurrence of a word.</summary>
internal readonly record struct Lexeme(Word Word, Position Position)
{
    public int Type => Word.Type;

    public string Name => Word.Name;

    public override string ToString() => Word.ToString();
}

/// <summary>A spelling, with what follows from it alone, worked out once for all its occurrences.</summary>
internal sealed class Word(int type, string text)
{
    /// <summary>So much of a word is enough to recognise it in a message.</summary>
    private const int ShownLength = 60;

    private Operator? _operator;

    /// <summary>The token type, with all keywords alike.</summary>
    public int Type { get; } = type;

    /// <summary>The grammar knows the two keywords that are followed by terms.</summary>
    public int TypeInGrammar => (Type, Name) switch
    {
        (SmtLibParser.Keyword, ":pattern") => SmtLibParser.PatternKeyword,
        (SmtLibParser.Keyword, ":no-pattern") => SmtLibParser.NoPatternKeyword,
        _ => Type,
    };

    /// <summary>As it was written.</summary>
    public string Text { get; } = text;

    /// <summary>A symbol without its bars, the content of a string, or else the text.</summary>
    public string Name { get; } = (type, text) switch
    {
        (SmtLibParser.Symbol, ['|', .. var quoted, '|']) => quoted,
        (SmtLibParser.String, ['"', .. var content, '"']) => content.Replace("\"\"", "\"", StringComparison.Ordinal),
        _ => text,
    };

    /// <summary>What the word means unless the script gives it a meaning of its own.</summary>
    public Operator Operator => _operator ??= Operators.Named(Name);

    /// <summary>The value of a numeral or a decimal.</summary>
    public LinearTerm Number => field ??= LinearTerm.Of(Numerals.Parse(Text));

    /// <summary>Where the <see cref="Tape"/> of its reader last put it, which saves the tape a hash table.</summary>
    public int Slot { get; set; }

    public bool IsSymbol => Type is SmtLibParser.Symbol or SmtLibParser.Lambda or SmtLibParser.MatchWord or SmtLibParser.Par;

    public bool IsString => Type == SmtLibParser.String;

    public bool IsNumeral => Type == SmtLibParser.Numeral;

    public override string ToString() => Text.Length <= ShownLength ? Text : $"{Text.AsSpan(0, ShownLength)}...";
}
