using SmtRva.SmtFrontend;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary>
/// The flags that tools pass to z3 and cvc5, so that changing a path is enough to use this solver. A flag that changes a
/// result takes effect or is refused; only tuning is ignored. Their spellings (<c>-T:5</c>, <c>smt.random_seed=1</c>) are
/// beyond a parser of POSIX flags.
/// </summary>
internal static class PeerFlags
{
    private const string FilePrefix = "-file:";

    /// <summary>Reads the peers' flags, and returns the other arguments in their order.</summary>
    public static (SolveRequest Request, List<string> Others) Extract(string[] arguments)
    {
        var request = new SolveRequest();
        List<string> others = [];
        for (var next = 0; next < arguments.Length; next++)
        {
            var argument = arguments[next];
            if (argument == "--")
            {
                others.AddRange(arguments.AsSpan(next));
                break;
            }

            if (Cvc5Flags.TakesValue(argument) && next + 1 < arguments.Length)
            {
                argument = $"{argument}={arguments[++next]}";
            }

            if ((Z3Flags.Read(request, argument) ?? Cvc5Flags.Read(request, argument)) is { } changed)
            {
                request = changed;
            }
            else if (argument.StartsWith(FilePrefix, StringComparison.Ordinal))
            {
                var file = argument[FilePrefix.Length..];
                others.Add(file.StartsWith('-') ? $"./{file}" : file);
            }
            else
            {
                others.Add(argument);
            }
        }

        return (request, others);
    }

    /// <summary>Presets an option of the script, if it has that option.</summary>
    /// <param name="changesResult">Whether the flag is refused unless the option has an effect.</param>
    public static SolveRequest WithPreset(this SolveRequest request, string argument, Preset preset, bool changesResult = false)
    {
        try
        {
            return ScriptOptions.Obeys(preset) || !changesResult
                ? request with { Presets = [.. request.Presets, preset] }
                : throw new UsageException($"{argument} is not supported, and ignoring it would change the result");
        }
        catch (ScriptException mistake)
        {
            throw new UsageException($"{argument}: {mistake.Message}");
        }
    }

    public static (string Name, string? Value) Split(string argument, char separator) =>
        argument.IndexOf(separator) is >= 0 and var at ? (argument[..at], argument[(at + 1)..]) : (argument, null);

    /// <summary>To both peers, zero means no limit.</summary>
    public static double? Limit(string argument, string text) => Flags.Amount(text) switch
    {
        null => throw new UsageException($"{argument} needs a number, not '{text}'"),
        0 => null,
        var amount => amount,
    };

    public static TimeSpan? Milliseconds(double? amount) => amount is null ? null : TimeSpan.FromMilliseconds(amount.Value);
}
