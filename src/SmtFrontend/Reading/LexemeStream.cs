using System.Text;
using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Shows the lexemes of one command to the parser. The parser asks a token only for its type, so one token stands for
/// all the lexemes of a type, and the grammar's actions take the lexemes themselves from here.
/// </summary>
internal sealed class LexemeStream(Tape lexemes) : ITokenStream
{
    private readonly CommonToken _end = new(TokenConstants.EOF);
    private readonly CommonToken?[] _tokens = new CommonToken?[SmtLibParser.Invalid + 1];
    private CommonToken? _last;
    private CommonToken? _next;

    public Lexeme Last => lexemes[Index - 1];

    public Lexeme Next => lexemes[Index];

    public int Index { get; private set; }

    public int Size => lexemes.Count;

    public string SourceName => IntStreamConstants.UnknownSourceName;

    public ITokenSource? TokenSource => null;

    public void Consume() => (_last, _next) = (_next, At(++Index));

    public void Seek(int index) => (Index, _last, _next) = (index, index > 0 ? At(index - 1) : null, At(index));

    public int LA(int i) => LT(i)!.Type;

    public IToken? LT(int k) => k switch
    {
        1 => _next,
        -1 => _last,
        _ => throw new NotSupportedException("The grammar is LL(1)."),
    };

    public IToken Get(int i) => At(i);

    public int Mark() => 0;

    public void Release(int marker)
    {
    }

    public string GetText() => GetText(Interval.Of(0, Size - 1));

    public string GetText(RuleContext ctx) => throw new NotSupportedException("A token has no place.");

    public string GetText(IToken start, IToken stop) => throw new NotSupportedException("A token has no place.");

    /// <summary>The words as they were written, with single spaces between them and none inside a parenthesis.</summary>
    public string GetText(Interval interval)
    {
        var text = new StringBuilder(lexemes[interval.a].Word.Text);
        for (var i = interval.a + 1; i <= interval.b; i++)
        {
            var isTight = lexemes[i - 1].Type == SmtLibParser.Open || lexemes[i].Type == SmtLibParser.Close;
            text.Append(isTight ? "" : " ").Append(lexemes[i].Word.Text);
        }

        return text.ToString();
    }

    private static int TypeOf(Word word) => (word.Type, word.Name) switch
    {
        (SmtLibParser.Keyword, ":pattern") => SmtLibParser.PatternKeyword,
        (SmtLibParser.Keyword, ":no-pattern") => SmtLibParser.NoPatternKeyword,
        var (type, _) => type,
    };

    private CommonToken At(int index) =>
        index < Size && TypeOf(lexemes.WordAt(index)) is var type ? _tokens[type] ??= new(type) : _end;
}
