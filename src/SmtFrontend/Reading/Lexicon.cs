using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Gives each spelling its <see cref="Word"/>, with the type that the grammar's token rules give it. The lexer that ANTLR
/// generates from those rules takes longer to warm up than a small script takes to solve, so it serves as the reference
/// that the tests hold this class to.
/// </summary>
internal sealed class Lexicon
{
    /// <summary>The table starts afresh at this size, so that an endless supply of new names takes steady memory.</summary>
    private const int Capacity = Thresholds.AreLow ? 1 << 7 : 1 << 15;

    private readonly Dictionary<string, Word> _words = new(1 << 7);
    private readonly Dictionary<string, Word>.AlternateLookup<ReadOnlySpan<char>> _bySpelling;

    public Lexicon()
    {
        _bySpelling = _words.GetAlternateLookup<ReadOnlySpan<char>>();
        AddReservedWords();
    }

    /// <summary>The names of all commands.</summary>
    public static IEnumerable<string> CommandNames => Enumerable.Range(1, SmtLibParser.Open - 1).Select(LiteralOf);

    public Word Open { get; } = new(SmtLibParser.Open, "(");

    public Word Close { get; } = new(SmtLibParser.Close, ")");

    public Word this[ReadOnlySpan<char> spelling] =>
        _bySpelling.TryGetValue(spelling, out var word) ? word : Add(spelling.ToString());

    /// <summary>ANTLR numbers the literals of the parser rules before the named tokens.</summary>
    public static bool IsCommandName(Word word) => word.Type is > 0 and < SmtLibParser.Open;

    /// <summary>The token type of a spelling that is neither quoted nor reserved.</summary>
    public static int TypeOf(ReadOnlySpan<char> spelling) => spelling switch
    {
        [>= '0' and <= '9', ..] => spelling.TrimStart("0123456789") switch
        {
            [] => SmtLibParser.Numeral,
            ['.', .. var fraction] when All(fraction, char.IsAsciiDigit) => SmtLibParser.Decimal,
            _ => SmtLibParser.Invalid,
        },
        ['#', 'x', _, ..] when All(spelling[2..], char.IsAsciiHexDigit) => SmtLibParser.Hexadecimal,
        ['#', 'b', _, ..] when All(spelling[2..], static c => c is '0' or '1') => SmtLibParser.Binary,
        [':', _, ..] when All(spelling[1..], IsSymbolCharacter) => SmtLibParser.Keyword,
        [_, ..] when All(spelling, IsSymbolCharacter) => SmtLibParser.Symbol,
        _ => SmtLibParser.Invalid,
    };

    private static bool IsSymbolCharacter(char c) =>
        char.IsAsciiLetterOrDigit(c) || "~!@$%^&*_-+=<>.?/".Contains(c, StringComparison.Ordinal);

    private static bool All(ReadOnlySpan<char> text, Func<char, bool> test)
    {
        foreach (var c in text)
        {
            if (!test(c))
            {
                return false;
            }
        }

        return true;
    }

    private static string LiteralOf(int type) => SmtLibParser.DefaultVocabulary.GetLiteralName(type)[1..^1];

    private static string WithPlainLineEnds(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    private void AddReservedWords()
    {
        for (var type = 1; type < SmtLibParser.Numeral; type++)
        {
            var literal = LiteralOf(type);
            _words[literal] = new(type, literal);
        }
    }

    private Word Add(string spelling)
    {
        if (_words.Count == Capacity)
        {
            _words.Clear();
            AddReservedWords();
        }

        return _words[spelling] = spelling[0] switch
        {
            '|' => new(SmtLibParser.Symbol, WithPlainLineEnds(spelling)),
            '"' => new(SmtLibParser.String, WithPlainLineEnds(spelling)),
            _ => new(TypeOf(spelling), spelling),
        };
    }
}
