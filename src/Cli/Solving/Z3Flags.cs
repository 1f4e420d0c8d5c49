using static SmtRva.Cli.PeerFlags;

namespace SmtRva.Cli;

/// <summary>The flags of <c>z3 -h</c> and the parameters of <c>z3 -p</c>.</summary>
internal static class Z3Flags
{
    /// <summary>The request as the argument changes it, or null if the argument is not z3's.</summary>
    public static SolveRequest? Read(SolveRequest request, string argument) => Split(argument, ':') switch
    {
        ("-in", null) => request with { AllowsPrompt = false },
        ("-smt2" or "-nw", null) or ("-rs", not null) => request,
        ("-st", null) => request with { PrintStatistics = true },
        ("-model", null) => request with { PrintLastModel = true },
        ("-v", { } level) => request with { IsVerbose = Limit(argument, level) is not null },
        ("-T", { } seconds) => request with { TotalTime = Milliseconds(Limit(argument, seconds) * 1000) },
        ("-t", { } milliseconds) => request with { TimePerCheck = Milliseconds(Limit(argument, milliseconds)) },
        ("-memory", { } megabytes) => request with { Memory = (long?)(Limit(argument, megabytes) * Flags.Megabyte) },
        _ => Split(argument, '=') is (var key, { } value) && IsParameter(argument, key)
            ? ReadParameter(request, argument, key.ToLowerInvariant(), Normalised(value))
            : null,
    };

    /// <summary>Apart from those about the process, <c>key=value</c> means <c>(set-option :key value)</c>, as in z3.</summary>
    private static SolveRequest ReadParameter(SolveRequest request, string argument, string key, string value)
    {
        var name = key.Replace('-', '_');
        return name switch
        {
            "timeout" or "solver.timeout" or "smt.timeout" or "opt.timeout" =>
                request with { TimePerCheck = Milliseconds(Limit(argument, value)) },
            "rlimit" or "smt.rlimit" or "opt.rlimit" => request with { WorkPerCheck = (long?)Limit(argument, value) },
            "memory_max_size" => request with { Memory = (long?)(Limit(argument, value) * Flags.Megabyte) },
            "verbose" => request with { IsVerbose = Limit(argument, value) is not null },
            "stats" => request with { PrintStatistics = Flag(argument, value) },
            "model_validate" => request with { Settings = request.Settings with { CheckModels = Flag(argument, value) } },
            _ when NeutralValue(name) is { } neutral => request.WithPreset(argument, new($":{name}", value), value != neutral),
            _ => request.WithPreset(argument, new($":{(key.Contains('.') ? name : key)}", value)),
        };
    }

    /// <summary>
    /// For a parameter that changes an answer, the form of a reply or the files written: the value with which it does not.
    /// The others steer z3's own procedures, and at most decide whether those give up.
    /// </summary>
    private static string? NeutralValue(string name) => name switch
    {
        "opt.priority" => "lex",
        "unsat_core" or "dump_models" or "proof" or "smtlib2_compliant" or "smt.arith.ignore_int" => "false",
        "pp.decimal" or "pp.bounded" or "model.v1" or "model.v2" or "parser.error_for_visual_studio" => "false",
        "trace" or "opt.dump_models" or "opt.dump_benchmarks" or "smt.arith.dump_lemmas" or "nlsat.log_lemmas" => "false",
        "solver.smtlib2_log" or "solver.cancel_backup_file" or "solver.proof.log" => "",
        "opt.solution_prefix" or "sat.drat.file" or "sat.inprocess.out" => "",
        _ => null,
    };

    /// <summary>A file may have an equals sign in its name too, so one that exists is no parameter.</summary>
    private static bool IsParameter(string argument, string key) =>
        key is [not '-', ..] && key.All(static letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' or '-')
        && !Path.Exists(argument) && !argument.EndsWith(".smt2", StringComparison.Ordinal);

    private static string Normalised(string value) => bool.TryParse(value, out _) ? value.ToLowerInvariant() : value;

    private static bool Flag(string argument, string value) =>
        bool.TryParse(value, out var flag) ? flag : throw new UsageException($"{argument} needs true or false");
}
