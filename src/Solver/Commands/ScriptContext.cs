using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>What a script has declared, asserted and set since the last <c>reset</c>, and the commands on it.</summary>
internal sealed class ScriptContext
{
    private const string Unsupported = "unsupported";

    /// <summary>Texts are kept unasked for so many assertions of so many tokens, which costs next to nothing.</summary>
    private const int FewAssertions = 100, ShortAssertion = 1000;

    private readonly Allowance _allowance;
    private string? _logic;

    public ScriptContext(InterpreterOptions options, Channels channels, Allowance allowance, Statistics statistics)
    {
        (_allowance, Statistics, Options) = (allowance, statistics, new(options, channels));
        Assertions = new(Signature, new(Signature.Factory, options.Settings, statistics, options.Logger));
        Checks = new(this, channels);
        Signature.OnWeakened = new WeakeningRemarks(this, options, channels).Note;
    }

    public Signature Signature { get; } = new(new());

    public ScriptStack Assertions { get; }

    public ScriptOptions Options { get; }

    public Checks Checks { get; }

    public Statistics Statistics { get; }

    /// <summary>The next assertion's text is kept for <c>get-assertions</c> if it has no more tokens than this.</summary>
    public int TextLimit =>
        Options.ProducesAssertions ? int.MaxValue : Assertions.Texts is { Count: < FewAssertions } ? ShortAssertion : 0;

    /// <summary>The sort of a value. A term of numerals is a Real in the logics that have no Int.</summary>
    public Sort SortOf(Operand value) =>
        value.Sort == Operand.Numeral && _logic is [.., 'L' or 'N', 'R', 'A'] or [.., 'R', 'D', 'L']
            ? Sort.Real
            : value.ProperSort;

    /// <summary>Runs a computation under the limits in force.</summary>
    public T Solve<T>(Func<Budget, T> computation)
    {
        Assertions.Decider.SeeksModels = Options.SeeksModels;
        return _allowance.Solve(Options.Limits, computation);
    }

    public static ScriptException NotAvailable(string subject, string reason) => new($"{subject} is not available: {reason}");

    /// <summary>Goes on without a command that has a bearing on the answer.</summary>
    public void LeaveOut(Command command, Shortfall shortfall) => Assertions.MarkIncomplete(
        shortfall, isGlobal: Options.HasGlobalDeclarations && command is not Command.Statement);

    /// <summary>Carries out the command and gives its reply, or null if it has nothing to say but <c>success</c>.</summary>
    public string? Execute(Command command)
    {
        switch (command)
        {
            case Command.Statement or Command.Declaration when Assertions.Exhaustion is { } shortfall:
                // Trying each of a million more commands against a full heap would be a hang.
                LeaveOut(command, shortfall);
                return null;
            case Command.Assert assertion:
                Assert(assertion);
                return null;
            case Command.Optimise goal:
                AddObjective(goal);
                return null;
            case Command.AssertSoft soft:
                AddSoft(soft);
                return null;
            case Command.Declaration declaration:
                Declare(declaration);
                return null;
            case Command.Push push:
                Assertions.Push(push.Levels);
                return null;
            case Command.Pop pop:
                Assertions.Pop(pop.Levels);
                return null;
            case Command.ResetAssertions:
                Assertions.Clear();
                return null;
            case Command.SetLogic logic:
                _logic = _logic is null ? logic.Name : throw new ScriptException($"the logic is already set to {_logic}");
                return null;
            case Command.SetOption setting:
                return Options.TrySet(setting.Option) ? null : Unsupported;
            case Command.SetInfo:
                return null;
            default:
                return Answer(command) ?? Unsupported;
        }
    }

    private string? Answer(Command query) => query switch
    {
        Command.CheckSat check => Checks.Run(check),
        Command.GetModel => new ModelQueries(this).Model(),
        Command.GetValue request => new ModelQueries(this).Values(request.Terms),
        Command.GetAssignment => new ModelQueries(this).Assignment(),
        Command.GetObjectives =>
            Objective.Print(Assertions.Objectives, Checks.Require<Outcome.Sat>("optimum").Optima, Options.DecimalPlaces),
        Command.CountModels request => new SetQueries(this, request.Constants).Count(),
        Command.GetModels request => new SetQueries(this, request.Constants).List(request.Count),
        Command.Eval request => new ModelQueries(this).Evaluate(request.Term),
        Command.GetQe request => new FormulaQueries(this).Eliminate(request.Term),
        Command.Simplify request => new FormulaQueries(this).Simplify(request.Term),
        Command.Apply request => new FormulaQueries(this).Apply(request.Tactics),
        Command.GetInterpolants request => new InterpolantQueries(this).Tree(request.Partitions),
        Command.GetInterpolant request => new InterpolantQueries(this).Single(request.First, request.Second),
        Command.Help => CommandHelp.Reply,
        Command.GetUnsatCore => new CoreQueries(this).Core(),
        Command.GetUnsatAssumptions => new CoreQueries(this).Assumptions(),
        Command.GetProof => throw NotAvailable("proof", "this solver does not produce proofs"),
        Command.GetAssertions => Printer.List(Assertions.Texts
            ?? throw NotAvailable("the list of assertions", "set :produce-assertions to true before the first one")),
        Command.GetOption request => Options.Get(request.Keyword),
        Command.GetInfo request => new InfoQueries(this, _allowance).Get(request.Keyword),
        Command.Echo echo => echo.Literal,
        _ => null,
    };

    /// <summary>
    /// Elaborates terms and defines their labels. If the terms are left out, a use of a label is refused in turn.
    /// </summary>
    public T Elaborate<T>(IEnumerable<Term> terms, Func<Elaborator, T> elaborate)
    {
        var elaborator = new Elaborator(Signature, _allowance.ForElaboration());
        T result;
        try
        {
            result = elaborate(elaborator);
        }
        catch (Exception failure) when (failure is RefusalException or not ScriptException)
        {
            terms.ToList().ForEach(elaborator.ReserveLabels);
            elaborator.CommitLabels(Options.HasGlobalDeclarations);
            throw;
        }

        elaborator.CommitLabels(Options.HasGlobalDeclarations);
        return result;
    }

    private void Assert(Command.Assert assertion)
    {
        var formula = Elaborate([assertion.Term], elaborator => elaborator.ElaborateFormula(assertion.Term));
        Assertions.Assert(formula, assertion.Term.Label, Options.ProducesCores, assertion.Text);
    }

    private void AddObjective(Command.Optimise goal)
    {
        var term = goal.Objective.Term;
        var value = Elaborate([term], elaborator => elaborator.Elaborate(term) switch
        {
            { IsNumber: false } other => throw other.Mismatch("sort Int or Real", term),
            var number => number,
        });
        Assertions.Add(new(goal.Objective.Text, value.Term, SortOf(value), goal.IsMaximum));
    }

    private void AddSoft(Command.AssertSoft soft) =>
        Assertions.Add(Elaborate([soft.Term], elaborator => Objective.Of(soft, elaborator, Signature.Factory)));

    private void Declare(Command.Declaration declaration)
    {
        var axioms = new Declarations(Signature, Options.HasGlobalDeclarations, _allowance.ForElaboration()).Apply(declaration);
        if (axioms is { IsTrue: false })
        {
            Assertions.Define(axioms);
        }

        // A global definition would outlive its axioms.
        if (axioms is null || (!axioms.IsTrue && Options.HasGlobalDeclarations))
        {
            LeaveOut(declaration, Shortfall.Incomplete);
        }
    }
}
