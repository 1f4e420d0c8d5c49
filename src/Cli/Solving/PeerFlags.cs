using static System.StringComparison;

namespace SmtRva.Cli;

/// <summary>
/// The flags that tools pass to z3 and cvc5, so that changing a path is enough to use this solver. Limits take effect, and
/// tuning is ignored. Their spellings (<c>-T:5</c>, <c>smt.random_seed=1</c>) are beyond a parser of POSIX flags.
/// </summary>
internal static class PeerFlags
{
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

            if (TakesValue(argument) && next + 1 < arguments.Length)
            {
                argument = $"{argument}={arguments[++next]}";
            }

            if ((AsZ3Flag(request, argument) ?? AsCvc5Flag(request, argument) ?? AsZ3Parameter(request, argument)) is { } changed)
            {
                request = changed;
            }
            else
            {
                others.Add(argument);
            }
        }

        return (request, others);
    }

    private static bool TakesValue(string flag) => flag is
        "--lang" or "-L" or "--input-language" or "--output-lang" or "--tlimit" or "--tlimit-per" or "--rlimit" or "--rlimit-per"
        or "--seed" or "--random-seed";

    private static SolveRequest? AsZ3Flag(SolveRequest request, string argument) => Split(argument, ':') switch
    {
        ("-in", null) => request with { AllowsPrompt = false },
        ("-smt2" or "-nw", null) or ("-rs", not null) => request,
        ("-st", null) => request with { PrintStatistics = true },
        ("-v", { } level) => request with { IsVerbose = Limit(argument, level) is not null },
        ("-T", { } seconds) => request with { TotalTime = Milliseconds(Limit(argument, seconds) * 1000) },
        ("-t", { } milliseconds) => request with { TimePerCheck = Milliseconds(Limit(argument, milliseconds)) },
        ("-memory", { } megabytes) => request with { Memory = (long?)(Limit(argument, megabytes) * Flags.Megabyte) },
        _ => null,
    };

    private static SolveRequest? AsCvc5Flag(SolveRequest request, string argument) => Split(argument, '=') switch
    {
        ("--no-interactive", null) => request with { AllowsPrompt = false },
        ("--print-success", null) => request with { PrintSuccess = true },
        ("--tlimit", { } milliseconds) => request with { TotalTime = Milliseconds(Limit(argument, milliseconds)) },
        ("--tlimit-per", { } milliseconds) => request with { TimePerCheck = Milliseconds(Limit(argument, milliseconds)) },
        ("--rlimit" or "--rlimit-per", { } work) => request with { WorkPerCheck = (long?)Limit(argument, work) },
        ("--lang" or "-L" or "--input-language" or "--output-lang", { } language) =>
            language == "auto" || language.StartsWith("smt", Ordinal)
                ? request
                : throw new UsageException($"the only language is SMT-LIB 2, not '{language}'"),
        ("--incremental" or "-i" or "--quiet" or "-q" or "--interactive" or "--no-strict-parsing" or "-m", null) => request,
        ("--produce-models" or "--produce-assignments" or "--produce-assertions", null) => request,
        ("--produce-unsat-cores" or "--produce-unsat-assumptions" or "--no-incremental", null) => request,
        ("--seed" or "--random-seed" or "--force-logic" or "--simplification" or "--decision", not null) => request,
        ("--full-saturate-quant" or "--finite-model-find" or "--nl-ext-tplanes" or "--strings-exp", null) => request,
        _ => null,
    };

    /// <summary>A file may have an equals sign in its name too, so one that exists is no parameter.</summary>
    private static SolveRequest? AsZ3Parameter(SolveRequest request, string argument)
    {
        if (Split(argument, '=') is not ({ } key, { } value) || !IsParameterName(key) || Path.Exists(argument)
            || value.EndsWith(".smt2", Ordinal))
        {
            return null;
        }

        return key.ToLowerInvariant() switch
        {
            "smtlib2_compliant" => request with { PrintSuccess = value.Equals("true", OrdinalIgnoreCase) },
            "timeout" => request with { TimePerCheck = Milliseconds(Limit(argument, value)) },
            "rlimit" => request with { WorkPerCheck = (long?)Limit(argument, value) },
            "memory_max_size" => request with { Memory = (long?)(Limit(argument, value) * Flags.Megabyte) },
            _ => request,
        };
    }

    private static bool IsParameterName(string key) =>
        key is [not '-', ..] && key.All(static letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' or '-');

    private static (string Name, string? Value) Split(string argument, char separator) =>
        argument.IndexOf(separator) is >= 0 and var at ? (argument[..at], argument[(at + 1)..]) : (argument, null);

    /// <summary>To both peers, zero means no limit.</summary>
    private static double? Limit(string argument, string text) => Flags.Amount(text) switch
    {
        null => throw new UsageException($"{argument} needs a number, not '{text}'"),
        0 => null,
        var amount => amount,
    };

    private static TimeSpan? Milliseconds(double? amount) => amount is null ? null : TimeSpan.FromMilliseconds(amount.Value);
}
