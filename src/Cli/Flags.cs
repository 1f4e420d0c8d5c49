using System.CommandLine;
using System.Globalization;

namespace SmtRva.Cli;

/// <summary>The kinds of flag that several commands have, each with a message that says what it takes.</summary>
internal static class Flags
{
    public const long Megabyte = 1 << 20;

    /// <summary>Larger limits mean the same as this one, which overflows neither as bytes nor as ticks.</summary>
    private const double LargestAmount = 1e11;

    public static Option<bool> Switch(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name) { Description = $"{description} (repeatable)", HelpName = valueName };

    public static Option<TimeSpan?> Seconds(string name, string description) =>
        Parsed<TimeSpan>(name, "SECONDS", description, "a positive number of seconds",
            static text => Amount(text) is > 0 and var seconds ? TimeSpan.FromSeconds(seconds) : null);

    /// <summary>A flag that is given in megabytes and read in bytes.</summary>
    public static Option<long?> Megabytes(string name, string description) =>
        Parsed<long>(name, "MEGABYTES", description, "a positive number of megabytes",
            static text => Amount(text) is > 0 and var megabytes ? (long)(megabytes * Megabyte) : null);

    public static Option<int?> Count(string name, string description) =>
        Parsed<int>(name, "N", description, "a positive whole number",
            static text => int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count > 0 ? count : null);

    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        var words = Array.ConvertAll(choices, static choice => choice.Word);
        return Parsed<T>(name, string.Join('|', words), description, $"{string.Join(", ", words[..^1])} or {words[^1]}",
            text => Array.IndexOf(words, text) is >= 0 and var index ? choices[index].Value : null);
    }

    /// <summary>A flag with one value. Given twice, the last counts, so that a wrapper's flags can be overridden.</summary>
    public static Option<T?> Parsed<T>(string name, string valueName, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                var text = result.Tokens[^1].Value;
                var value = parse(text);
                if (value is null)
                {
                    result.AddError($"{name} takes {expected}, not '{text}'");
                }

                return value;
            },
        };

    /// <summary>Reads digits with an optional decimal point, whatever the locale.</summary>
    public static double? Amount(string? text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var amount) && amount >= 0
            ? Math.Min(amount, LargestAmount)
            : null;
}
