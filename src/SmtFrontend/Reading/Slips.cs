namespace SmtRva.SmtFrontend;

/// <summary>Messages for the mistakes that people make when they type a script, each naming the likely cause.</summary>
internal static class Slips
{
    public static ScriptException UnclosedQuote(Lexeme quote) =>
        new(quote.Name == "|" ? "this quoted symbol has no closing bar" : "this string has no closing quote", quote.Position);

    public static ScriptException UnclosedCommand(Lexeme open, int missing, Lexeme? nextCommand)
    {
        var what = missing == 1 ? "a closing parenthesis" : $"{missing} closing parentheses";
        var where = nextCommand is { } next ? $"the {next} on line {next.Position.Line}" : "the end of the input";
        return new($"this command is missing {what} before {where}", open.Position);
    }

    public static ScriptException StrayText(Lexeme first) => first.Type switch
    {
        SmtLibParser.Close => new("this closing parenthesis has no opening one", first.Position),
        _ when first.Name is ['#', ..] or ['/', '/' or '*', ..] or ['-', '-', ..] or ['%', ..] =>
            new($"{first} does not start a comment: use a semicolon", first.Position),
        SmtLibParser.Invalid when first.Name.Any(char.IsControl) => InvalidWord(first),
        _ => new($"expected a command in parentheses but found {first}", first.Position),
    };

    public static ScriptException InvalidWord(Lexeme word) => new(Explain(word), word.Position);

    public static ScriptException UnknownCommand(Lexeme name) =>
        new($"unknown command {name}{Spelling.Suggest(name.Name, Lexicon.CommandNames)}", name.Position);

    private static string Explain(Lexeme word)
    {
        var text = word.Name.AsSpan();
        var isNumeric = text.TrimStart('-') is [>= '0' and <= '9', ..];
        return text switch
        {
            _ when word.Name.Any(char.IsControl) =>
                $"unexpected control character U+{(int)word.Name.First(char.IsControl):X4}: is this a text file?",
            _ when word.Name.Any(static c => c is (>= '‘' and <= '„') or '«' or '»') =>
                $"{word} has curly quotes: a string needs straight double quotes",
            _ when text.ContainsAny("−–—‐‑") => $"{word} has a typographic dash: write the ASCII minus sign",
            ['\'', ..] => $"{word} has single quotes: a string needs double quotes, and a quoted symbol bars",
            [.., ','] or [',', ..] => $"unexpected comma in {word}: arguments are separated by spaces",
            _ when isNumeric && text.Contains(',') =>
                $"{word} has a comma: a decimal is written with a point, as in 1.5, and digits are not grouped",
            _ when isNumeric && text.TrimStart("-0123456789.") is ['e' or 'E', (>= '0' and <= '9') or '+' or '-', ..] =>
                $"{word} has an exponent, which SMT-LIB lacks: write all the digits",
            _ when isNumeric && text.Contains('/') => $"{word} is not a number: a fraction is written as in (/ 1 3)",
            _ when isNumeric => $"{word} is not a number, and a symbol cannot start with a digit",
            _ when text.ContainsAny("[]{}") => $"unexpected bracket in {word}: only round parentheses group",
            _ => $"{word} has a character that is allowed only in a symbol between bars",
        };
    }
}
