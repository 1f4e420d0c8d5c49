using System.Text;
using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace SmtRva.SmtFrontend;

/// <summary>Shows the lexemes of one command to the parser. An LL(1) parser needs only the next token and the last.</summary>
internal sealed class LexemeStream(List<Lexeme> lexemes) : ITokenStream
{
    private Token? _previous;
    private Token _current = End(0);

    public int Index => _current.TokenIndex;

    public int Size => lexemes.Count;

    public string SourceName => IntStreamConstants.UnknownSourceName;

    public ITokenSource? TokenSource => null;

    public void Consume() => (_previous, _current) = (_current, At(Index + 1));

    public int LA(int i) => i == 1 ? _current.Type : LT(i)!.Type;

    public IToken? LT(int k) => k switch
    {
        1 => _current,
        -1 => _previous,
        _ => throw new NotSupportedException("The grammar is LL(1)."),
    };

    public IToken Get(int i) => At(i);

    public void Seek(int index) => (_previous, _current) = (index > 0 ? At(index - 1) : null, At(index));

    public int Mark() => 0;

    public void Release(int marker)
    {
    }

    public string GetText() => GetText(Interval.Of(0, Size - 1));

    public string GetText(RuleContext ctx) => GetText(ctx.SourceInterval);

    public string GetText(IToken start, IToken stop) => GetText(Interval.Of(start.TokenIndex, stop.TokenIndex));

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

    private static Token End(int index) => new(new(new(TokenConstants.EOF, ""), default), index);

    private Token At(int index) => index < lexemes.Count ? new(lexemes[index], index) : End(index);
}

/// <summary>A lexeme in the form that ANTLR asks for.</summary>
internal sealed class Token(Lexeme lexeme, int index) : IToken
{
    public Lexeme Lexeme { get; } = lexeme;

    public int TokenIndex { get; } = index;

    public int Type { get; } = lexeme.Type;

    public string Text => Lexeme.Word.Text;

    public int Line => Lexeme.Position.Line;

    public int Column => Lexeme.Position.Column;

    public int Channel => TokenConstants.DefaultChannel;

    public int StartIndex => -1;

    public int StopIndex => -1;

    public ITokenSource? TokenSource => null;

    public ICharStream? InputStream => null;
}
