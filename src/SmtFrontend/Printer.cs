using System.Globalization;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>Values, names and messages as SMT-LIB text that any client can read back.</summary>
internal static class Printer
{
    /// <summary>A Bool is 0 or 1. A Real always has a point, because clients take a bare numeral for an Int.</summary>
    public static string Value(Rational value, Sort sort) => sort switch
    {
        { IsBool: true } => Truth(!value.IsZero),
        _ when value.Sign < 0 => $"(- {Value(-value, sort)})",
        { IsInt: true } => Digits(value.Numerator),
        _ when value.IsInteger => $"{Digits(value.Numerator)}.0",
        _ => $"(/ {Digits(value.Numerator)}.0 {Digits(value.Denominator)}.0)",
    };

    public static string Truth(bool value) => value ? "true" : "false";

    /// <summary>The name, between bars only if it needs them.</summary>
    public static string Symbol(string name) =>
        Lexicon.TypeOf(name) == SmtLibParser.Symbol && !IsReserved(name) ? name : $"|{name}|";

    public static string StringLiteral(string content) => $"\"{content.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string List(IEnumerable<string> items) => $"({string.Join(' ', items)})";

    /// <summary>One line with no quote or unbalanced parenthesis inside, since many clients only count those.</summary>
    public static string Error(string message, Position position)
    {
        var keepsParentheses = IsBalanced(message);
        var plain = message.Select(c => c switch
        {
            '"' => '\'',
            '(' when !keepsParentheses => '[',
            ')' when !keepsParentheses => ']',
            _ => char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c,
        });
        return $"(error \"{position}: {new string([.. plain])}\")";
    }

    private static string Digits(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);

    private static bool IsReserved(string name) =>
        name is "!" or "_" or "as" or "exists" or "forall" or "let" or "match" or "par"
            or "BINARY" or "DECIMAL" or "HEXADECIMAL" or "NUMERAL" or "STRING"
            or "assert" or "echo" or "exit" or "pop" or "push" or "reset"
        || (name.Contains('-', StringComparison.Ordinal) && Lexicon.CommandNames.Contains(name));

    private static bool IsBalanced(string text)
    {
        var depth = 0;
        return text.All(c => (depth += c == '(' ? 1 : c == ')' ? -1 : 0) >= 0) && depth == 0;
    }
}
