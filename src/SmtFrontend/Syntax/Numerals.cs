using System.Globalization;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>The exact values of numerals and decimals.</summary>
internal static class Numerals
{
    /// <summary>Any number of so many digits fits a long.</summary>
    private const int MachineDigits = 18;

    /// <summary>The value of digits with at most one point among them.</summary>
    public static Rational Parse(ReadOnlySpan<char> text)
    {
        var point = text.IndexOf('.');
        if (point < 0)
        {
            return ParseDigits(text);
        }

        var fraction = text[(point + 1)..].TrimEnd('0');
        var whole = ParseDigits(text[..point]);
        return fraction.IsEmpty ? whole : whole + (ParseDigits(fraction) / BigInteger.Pow(10, fraction.Length));
    }

    /// <summary>Whether the symbol is a minus sign and a numeral or a decimal, which many tools write for a number.</summary>
    public static bool IsNegative(ReadOnlySpan<char> symbol) =>
        symbol is ['-', .. var number] && Lexicon.TypeOf(number) is SmtLibParser.Numeral or SmtLibParser.Decimal;

    private static Rational ParseDigits(ReadOnlySpan<char> digits)
    {
        if (digits.Length > MachineDigits)
        {
            return BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
        }

        var value = 0L;
        foreach (var digit in digits)
        {
            value = (value * 10) + (digit - '0');
        }

        return value;
    }
}
