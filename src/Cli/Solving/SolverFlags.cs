using System.CommandLine;
using SmtRva.AutomataTheory;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary>The flags of every command that solves: limits, engine and diagnostics.</summary>
internal sealed class SolverFlags
{
    private readonly Option<TimeSpan?> _timeout = Flags.Seconds("--timeout", "Give up on a check that takes longer");
    private readonly Option<long?> _memory = Flags.Megabytes("--memory", "Give up before the process needs more");
    private readonly Option<int?> _threads = Flags.Count("--threads", "Run the engines and further searches at once");
    private readonly Option<bool> _noRewrite = Flags.Switch("--no-rewrite", "Do not simplify formulas first");
    private readonly Option<bool> _checkModels = Flags.Switch("--check-models", "Check models against quantified assertions too");
    private readonly Option<bool> _statistics = Flags.Switch("--stats", "Print counters to standard error");
    private readonly Option<bool> _verbose = Flags.Switch("-v", "Log each step to standard error", "--verbose");

    private readonly Option<Engine?> _engine = Flags.Choice(
        "--engine", "The decision procedure", ("auto", Engine.Auto), ("automata", Engine.Automata), ("search", Engine.Search));

    private readonly Option<DigitOrder?> _order = Flags.Choice(
        "--digit-order", "The digit that automata read first", ("high", DigitOrder.HighFirst), ("low", DigitOrder.LowFirst));

    public SolverFlags(Command command)
    {
        Option[] options = [_timeout, _memory, _engine, _threads, _order, _noRewrite, _checkModels, _statistics, _verbose];
        Array.ForEach(options, command.Options.Add);
    }

    /// <summary>The request as the flags that were given change it.</summary>
    public SolveRequest Read(ParseResult parsed, SolveRequest request) => request with
    {
        TimePerCheck = parsed.GetValue(_timeout) ?? request.TimePerCheck,
        Memory = parsed.GetValue(_memory) ?? request.Memory,
        PrintStatistics = parsed.GetValue(_statistics) || request.PrintStatistics,
        IsVerbose = parsed.GetValue(_verbose) || request.IsVerbose,
        Settings = new()
        {
            Engine = parsed.GetValue(_engine) ?? Engine.Auto,
            Threads = parsed.GetValue(_threads) ?? 1,
            Order = parsed.GetValue(_order),
            Rewrite = !parsed.GetValue(_noRewrite),
            CheckModels = parsed.GetValue(_checkModels) || request.Settings.CheckModels,
        },
    };
}
