using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>A <c>set-option</c> that is carried out, without a reply, before a script starts and after each reset.</summary>
/// <param name="Keyword">With its colon.</param>
/// <param name="Value">One word as a script would write it. Any other text counts as a string.</param>
internal readonly record struct Preset(string Keyword, string Value)
{
    public Property Option => new(Word(SmtLibParser.Keyword, Keyword), Lexicon.TypeOf(Value) switch
    {
        SmtLibParser.Invalid => Word(SmtLibParser.String, Printer.StringLiteral(Value)),
        var type => Word(type, Value),
    });

    private static Lexeme Word(int type, string text) => new(new(type, text), default);
}
