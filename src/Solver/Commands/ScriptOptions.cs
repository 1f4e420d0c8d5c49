using System.Globalization;
using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>
/// <c>set-option</c> and <c>get-option</c>. Beside the options that have an effect, those that clients set for other
/// solvers are accepted and remembered, because many clients abort on <c>unsupported</c>.
/// </summary>
internal sealed class ScriptOptions(InterpreterOptions initial, Channels channels)
{
    /// <summary>A value takes time and space in the number of its places, which no budget counts.</summary>
    private const int MostDecimalPlaces = 10_000;

    private readonly Dictionary<string, string> _inert = [];
    private bool _isCompliant, _producesInterpolants, _printsDecimals;
    private int _decimalPlaces = 10;

    public bool PrintsSuccess { get; private set; }

    public bool ProducesAssertions { get; private set; }

    public bool ProducesCores { get; private set; }

    /// <summary>Whether the script has said that it will ask for the assumptions of a core separately.</summary>
    public bool ProducesUnsatAssumptions { get; private set; }

    /// <summary>Whether a model follows each <c>sat</c> unasked.</summary>
    public bool DumpsModels { get; private set; }

    /// <summary>Whether a core follows each <c>unsat</c> unasked.</summary>
    public bool DumpsCores { get; private set; }

    public bool HasGlobalDeclarations { get; private set; }

    /// <summary>Above zero, the reason for each <c>unknown</c> goes to the diagnostic channel.</summary>
    public long Verbosity { get; private set; }

    public Priority Priority { get; private set; }

    /// <summary>Whether a model with functions is written for Boogie.</summary>
    public bool PrintsArrows { get; private set; }

    /// <summary>The most digits after the point of a Real value, or null if it is written as a quotient.</summary>
    public int? DecimalPlaces => _printsDecimals ? _decimalPlaces : null;

    /// <summary>Whether a check under axioms goes on when nothing more matches. Verifiers turn that off.</summary>
    public bool SeeksModels { get; private set; } = true;

    public Limits Limits { get; private set; } = initial.Limits;

    /// <summary>Whether the option would have an effect, rather than be refused or only remembered.</summary>
    /// <exception cref="ScriptException">The value does not fit the option.</exception>
    public static bool Obeys(Preset preset)
    {
        var options = new ScriptOptions(new(), new(TextWriter.Null, TextWriter.Null));
        return options.TrySet(preset.Option) && options._inert.Count == 0;
    }

    /// <summary>Sets the option, and says whether it is supported.</summary>
    public bool TrySet(Property option)
    {
        switch (Canonical(option.Keyword.Name))
        {
            case ":print-success":
                PrintsSuccess = Flag(option);
                return true;
            case ":smtlib2_compliant":
                _isCompliant = Flag(option);
                PrintsSuccess |= _isCompliant;
                return true;
            case ":produce-assertions":
                ProducesAssertions = Flag(option);
                return true;
            case ":produce-unsat-cores":
                ProducesCores = Flag(option);
                return true;
            case ":produce-unsat-assumptions":
                ProducesUnsatAssumptions = Flag(option);
                return true;
            case ":dump-models":
                DumpsModels = Flag(option);
                return true;
            case ":dump-unsat-cores":
                DumpsCores = Flag(option);
                ProducesCores |= DumpsCores;
                return true;
            case ":global-declarations":
                HasGlobalDeclarations = Flag(option);
                return true;
            case ":produce-proofs":
                return !Flag(option);
            case ":produce-interpolants":
                // OpenSMT's scripts write 1 for true.
                _producesInterpolants = option.Value is { Word.IsNumeral: true } ? Count(option) > 0 : Flag(option);
                return true;
            case ":opt.priority":
                Priority = option.Value?.Name switch
                {
                    "lex" => Priority.Lex,
                    "box" => Priority.Box,
                    "pareto" => Priority.Pareto,
                    _ => throw Needs("lex, box or pareto", option),
                };
                return true;
            case ":pp.decimal":
                _printsDecimals = Flag(option);
                return true;
            case ":pp.decimal_precision":
                _decimalPlaces = (int)Math.Clamp(Count(option), 1, MostDecimalPlaces);
                return true;
            case ":model.v2":
                PrintsArrows = Flag(option);
                return true;
            case ":smt.mbqi":
                SeeksModels = Flag(option);
                return true;
            case ":regular-output-channel":
                channels.Regular = Text(option);
                return true;
            case ":diagnostic-output-channel":
                channels.Diagnostic = Text(option);
                return true;
            case ":verbosity":
                Verbosity = Count(option);
                return true;
            case ":timeout":
                // Z3's clients write the largest 32-bit number for no limit.
                var milliseconds = Math.Min(Count(option), uint.MaxValue);
                Limits = Limits with { Time = milliseconds > 0 ? TimeSpan.FromMilliseconds(milliseconds) : initial.Limits.Time };
                return true;
            case ":rlimit":
                Limits = Limits with { Work = Count(option) is > 0 and var work ? work : initial.Limits.Work };
                return true;
            case ":random-seed":
                Count(option);
                return Remember(option);
            case ":produce-models" or ":produce-assignments" or ":incremental":
            case ":auto_config" or ":auto-config" or ":type_check":
                Flag(option);
                return Remember(option);
            case var keyword:
                var isKnown = keyword.StartsWith(":produce-", StringComparison.Ordinal)
                    || keyword.Split('.')[0] is ":pp" or ":model" or ":model_evaluator" or ":smt" or ":sat";
                return isKnown && Remember(option);
        }
    }

    /// <summary>The value of the option, or null if it is not supported.</summary>
    public string? Get(string keyword) => _inert.GetValueOrDefault(keyword) ?? Canonical(keyword) switch
    {
        ":print-success" => Printer.Truth(PrintsSuccess),
        ":produce-assertions" => Printer.Truth(ProducesAssertions),
        ":produce-unsat-cores" => Printer.Truth(ProducesCores),
        ":produce-unsat-assumptions" => Printer.Truth(ProducesUnsatAssumptions),
        ":dump-models" => Printer.Truth(DumpsModels),
        ":dump-unsat-cores" => Printer.Truth(DumpsCores),
        ":smtlib2_compliant" => Printer.Truth(_isCompliant),
        ":global-declarations" => Printer.Truth(HasGlobalDeclarations),
        ":regular-output-channel" => Printer.StringLiteral(channels.Regular),
        ":diagnostic-output-channel" => Printer.StringLiteral(channels.Diagnostic),
        ":verbosity" => Printer.Value(Verbosity, Sort.Int),
        ":timeout" => Printer.Value((Limits.Time?.Ticks ?? 0) / TimeSpan.TicksPerMillisecond, Sort.Int),
        ":rlimit" => Printer.Value(Limits.Work ?? 0, Sort.Int),
        ":random-seed" => "0",
        ":incremental" => "true",
        ":produce-models" or ":produce-assignments" => "false",
        ":produce-proofs" => "false",
        ":smt.mbqi" => Printer.Truth(SeeksModels),
        ":model.v2" => Printer.Truth(PrintsArrows),
        ":produce-interpolants" => Printer.Truth(_producesInterpolants),
        ":pp.decimal" => Printer.Truth(_printsDecimals),
        ":pp.decimal_precision" => Printer.Value(_decimalPlaces, Sort.Int),
        ":opt.priority" => Priority.ToString().ToLowerInvariant(),
        _ => null,
    };

    private static string Canonical(string keyword) => keyword switch
    {
        ":interactive-mode" => ":produce-assertions",
        ":global-decls" => ":global-declarations",
        ":unsat_core" => ":produce-unsat-cores",
        ":dump_models" => ":dump-models",
        ":pp.decimal-precision" => ":pp.decimal_precision",
        ":proof" => ":produce-proofs",
        ":smt.MBQI" or ":mbqi" or ":MBQI" => ":smt.mbqi",
        ":tlimit-per" => ":timeout",
        ":reproducible-resource-limit" or ":rlimit-per" => ":rlimit",
        _ => keyword,
    };

    private static bool Flag(Property option) => option.Value?.Word.Text switch
    {
        "true" => true,
        "false" => false,
        _ => throw Needs("true or false", option),
    };

    private static long Count(Property option) => option.Value is { Word.IsNumeral: true, Name: var digits }
        ? long.TryParse(digits, CultureInfo.InvariantCulture, out var count) ? count : long.MaxValue
        : throw Needs("a numeral", option);

    private static string Text(Property option) =>
        option.Value is { Word.IsString: true, Name: var text } ? text : throw Needs("a string", option);

    private static ScriptException Needs(string value, Property option) =>
        new($"the option {option.Keyword} needs {value}", (option.Value ?? option.Keyword).Position);

    private bool Remember(Property option)
    {
        _inert[option.Keyword.Name] = option.Value?.Word.Text is { } text and not "(" ? text : "()";
        return true;
    }
}
