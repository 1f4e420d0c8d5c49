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

    /// <summary>A value of any sort. An array is stores over a constant one.</summary>
    public static string Value(Value value, Sort sort) => value switch
    {
        Logic.Value.Array array => string.Concat(
        [
            .. Enumerable.Repeat("(store ", array.Exceptions.Count),
            $"((as const {sort}) {Value(array.Usual, array.Sort.Element)})",
            .. array.Exceptions.Select(pair => $" {Value(pair.Key, array.Sort.Index)} {Value(pair.Value, array.Sort.Element)})"),
        ]),
        Logic.Value.Tree { Fields: [] } leaf => Constructor(leaf.Constructor),
        Logic.Value.Tree tree => List([Constructor(tree.Constructor), .. tree.Fields.Zip(tree.Constructor.Domain, Value)]),
        Logic.Value.Element element when ForeignFunctions.WidthOf(sort) is { } width => $"(_ bv{element.Index} {width})",
        Logic.Value.Element element when sort is ForeignSort && $"{sort}" == "String" => StringLiteral(new('a', element.Index)),
        Logic.Value.Element element =>
            $"(as {Symbol($"@{sort}_{element.Index}".Replace("|", "", StringComparison.Ordinal))} {sort})",
        _ => Value(value.AsNumber, sort),
    };

    /// <summary>The same, but a Real is a <see cref="Decimal"/> if a number of places is given.</summary>
    public static string Value(Value value, Sort sort, int? places) =>
        sort.IsReal && places is { } most ? Decimal(value.AsNumber, most) : Value(value, sort);

    /// <summary>A Real with at most so many digits after the point. One that needs more ends in <c>?</c>.</summary>
    public static string Decimal(Rational value, int places)
    {
        if (value.Sign < 0)
        {
            return $"(- {Decimal(-value, places)})";
        }

        var scaled = value.Mod(1) * BigInteger.Pow(10, places);
        var fraction = Digits(scaled.Floor().Numerator).PadLeft(places, '0');
        fraction = scaled.IsInteger ? fraction.TrimEnd('0').PadRight(1, '0') : $"{fraction}?";
        return $"{Digits(value.Floor().Numerator)}.{fraction}";
    }

    public static string Truth(bool value) => value ? "true" : "false";

    /// <summary>The name, between bars only if it needs them.</summary>
    public static string Symbol(string name) =>
        Lexicon.TypeOf(name) == SmtLibParser.Symbol && !IsReserved(name) ? name : $"|{name}|";

    /// <summary>A constructor of a sort with parameters names that sort, since its arguments may not tell it.</summary>
    public static string Constructor(Function.Constructor constructor) =>
        $"{constructor.Range}" is ['(', ..] sort ? $"(as {Symbol(constructor.Name)} {sort})" : Symbol(constructor.Name);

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
