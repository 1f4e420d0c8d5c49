using Antlr4.Runtime;

namespace SmtRva.SmtFrontend;

/// <summary>Gives up a command at its first syntax error. The splitter has already found where the next one starts.</summary>
internal sealed class FirstErrorStrategy : IAntlrErrorStrategy
{
    public IToken RecoverInline(Parser recognizer) => throw Unexpected(recognizer);

    public void ReportError(Parser recognizer, RecognitionException e) => throw Unexpected(recognizer);

    public void Recover(Parser recognizer, RecognitionException e) => throw Unexpected(recognizer);

    public bool InErrorRecoveryMode(Parser recognizer) => false;

    public void Reset(Parser recognizer)
    {
    }

    public void Sync(Parser recognizer)
    {
    }

    public void ReportMatch(Parser recognizer)
    {
    }

    private static ScriptException Unexpected(Parser recognizer)
    {
        var parser = (SmtLibParser)recognizer;
        var found = parser.Next;
        var shown = found.Type switch
        {
            SmtLibParser.Open or SmtLibParser.Close => Describe(found.Type),
            SmtLibParser.String => "a string",
            _ => found.ToString(),
        };
        return new($"expected {Expectation(parser)} but found {shown}", found.Position);
    }

    private static string Expectation(SmtLibParser parser) => (parser.ExpectedTypes, parser.Context.RuleIndex) switch
    {
        ([var only], _) => Describe(only),
        (_, SmtLibParser.RULE_command) => "the name of a command",
        (_, SmtLibParser.RULE_keyword or SmtLibParser.RULE_attribute) => Describe(SmtLibParser.Keyword),
        (_, SmtLibParser.RULE_sort) => "a sort",
        (_, SmtLibParser.RULE_term) => "a term",
        (var types, _) when types.Contains(SmtLibParser.Close) => Describe(SmtLibParser.Close),
        (_, SmtLibParser.RULE_compound or SmtLibParser.RULE_specialForm) => "a function or a binder",
        (_, SmtLibParser.RULE_qualified) => "_ or as, since a function is not put in parentheses of its own,",
        (_, SmtLibParser.RULE_symbol or SmtLibParser.RULE_identifier) => "a symbol",
        (_, var rule) => $"the {parser.RuleNames[rule]}",
    };

    private static string Describe(int type) => type switch
    {
        SmtLibParser.Open => "an opening parenthesis",
        SmtLibParser.Close => "a closing parenthesis",
        SmtLibParser.Numeral => "a numeral",
        SmtLibParser.String => "a string in double quotes",
        SmtLibParser.Keyword => "a keyword that starts with a colon",
        _ => SmtLibParser.DefaultVocabulary.GetDisplayName(type),
    };
}
