using Antlr4.Runtime;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Gives each spelling its <see cref="Word"/>. A script repeats few words many times, so the generated lexer sees each
/// spelling once and a table answers from then on.
/// </summary>
internal sealed class Lexicon
{
    /// <summary>The table starts afresh at this size, so that an endless supply of new names takes steady memory.</summary>
    private const int Capacity = 1 << 15;

    private readonly Dictionary<string, Word> _words = [];
    private readonly Dictionary<string, Word>.AlternateLookup<ReadOnlySpan<char>> _bySpelling;
    private readonly SmtLibLexer _lexer = new(new AntlrInputStream(""), TextWriter.Null, TextWriter.Null);

    public Lexicon() => _bySpelling = _words.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The names of all commands.</summary>
    public static IEnumerable<string> CommandNames =>
        Enumerable.Range(1, SmtLibLexer.Open - 1).Select(static type => SmtLibLexer.DefaultVocabulary.GetLiteralName(type)[1..^1]);

    public Word Open { get; } = new(SmtLibLexer.Open, "(");

    public Word Close { get; } = new(SmtLibLexer.Close, ")");

    /// <summary>ANTLR numbers the literals of the parser rules before the named tokens.</summary>
    public static bool IsCommandName(Word word) => word.Type is > 0 and < SmtLibLexer.Open;

    public Word this[ReadOnlySpan<char> spelling] => _bySpelling.TryGetValue(spelling, out var word) ? word : Add(spelling.ToString());

    private Word Add(string spelling)
    {
        if (_words.Count == Capacity)
        {
            _words.Clear();
        }

        return _words[spelling] = spelling[0] switch
        {
            '|' => new(SmtLibLexer.Symbol, WithPlainLineEnds(spelling)),
            '"' => new(SmtLibLexer.String, WithPlainLineEnds(spelling)),
            _ => new(TypeOf(spelling), spelling),
        };
    }

    private static string WithPlainLineEnds(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    private int TypeOf(string spelling)
    {
        _lexer.SetInputStream(new AntlrInputStream(spelling));
        var token = _lexer.NextToken();
        return token.StopIndex == spelling.Length - 1 ? token.Type : SmtLibLexer.Invalid;
    }
}
