using static SmtRva.Cli.PeerFlags;

namespace SmtRva.Cli;

/// <summary>The flags of <c>cvc5 --help</c> that its clients pass. Any other is left to be refused as unknown.</summary>
internal static class Cvc5Flags
{
    private const string Negation = "--no-";

    /// <summary>Whether the next argument is the flag's value, when no equals sign gives one.</summary>
    public static bool TakesValue(string flag) => IsLanguage(flag) || IsTuningWithValue(flag) || flag is
        "--tlimit" or "--tlimit-per" or "--rlimit" or "--rlimit-per" or "--reproducible-resource-limit"
        or "--force-logic" or "--verbosity";

    /// <summary>The request as the argument changes it, or null if the argument is not one of these.</summary>
    public static SolveRequest? Read(SolveRequest request, string argument) => Split(argument, '=') switch
    {
        ("-i" or "-q" or "--quiet" or "-m", null) => request,
        (['-', '-', ..], null) when argument.StartsWith(Negation, StringComparison.Ordinal) =>
            ReadSwitch(request, argument, argument[Negation.Length..], isOn: false),
        (['-', '-', .. var name], null) => ReadSwitch(request, argument, name, isOn: true),
        ("--tlimit", { } milliseconds) => request with { TotalTime = Milliseconds(Limit(argument, milliseconds)) },
        ("--tlimit-per", { } milliseconds) => request with { TimePerCheck = Milliseconds(Limit(argument, milliseconds)) },
        ("--rlimit" or "--rlimit-per" or "--reproducible-resource-limit", { } work) =>
            request with { WorkPerCheck = (long?)Limit(argument, work) },
        ("--verbosity", { } level) =>
            request with { IsVerbose = Limit(argument, level.TrimStart('-')) is not null && !level.StartsWith('-') },
        ("--force-logic", { } logic) => request with { Logic = logic },
        (var flag, { } language) when IsLanguage(flag) =>
            language == "auto" || language.StartsWith("smt", StringComparison.Ordinal)
                ? request
                : throw new UsageException($"the only language is SMT-LIB 2, not '{language}'"),
        (var flag, not null) when IsTuningWithValue(flag) => request,
        _ => null,
    };

    private static SolveRequest? ReadSwitch(SolveRequest request, string argument, string name, bool isOn) => name switch
    {
        "interactive" => request with { AllowsPrompt = isOn },
        "produce-models" or "produce-assignments" => request.WithPreset(argument, new($":{name}", isOn ? "true" : "false")),
        "print-success" or "global-declarations" or "dump-models" or "dump-unsat-cores" or "produce-assertions"
            or "produce-unsat-cores" or "produce-unsat-assumptions" or "produce-proofs" or "produce-interpolants" =>
            request.WithPreset(argument, new($":{name}", isOn ? "true" : "false"), changesResult: isOn),
        "incremental" or "strict-parsing" or "minimal-unsat-cores" or "full-saturate-quant" or "finite-model-find"
            or "enum-inst" or "e-matching" or "mbqi" or "cbqi" or "cegqi" or "nl-ext-tplanes" or "nl-cov" or "strings-exp"
            or "arrays-exp" => request,
        _ => null,
    };

    private static bool IsLanguage(string flag) =>
        flag is "--lang" or "-L" or "--input-language" or "--output-lang" or "--output-language";

    private static bool IsTuningWithValue(string flag) =>
        flag is "--seed" or "-s" or "--random-seed" or "--sat-random-seed" or "--simplification" or "--decision";
}
