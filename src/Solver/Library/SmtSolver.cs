using System.Collections.Immutable;
using SmtRva.Logic;
using SmtRva.SmtFrontend;
using SmtRva.Solver;

namespace SmtRva;

/// <summary>The answer to a check.</summary>
public enum CheckResult
{
    /// <summary>The check ran out of time or memory.</summary>
    Unknown,

    /// <summary>The assertions have a model.</summary>
    Sat,

    /// <summary>The assertions contradict each other.</summary>
    Unsat,
}

/// <summary>
/// An incremental solver, with both engines of the <c>smtrva</c> command. It finds one point, and so handles far more symbols
/// than a <see cref="VectorSet"/> can.
/// </summary>
/// <remarks>
/// Use a solver from one thread at a time; its cancellation token may be triggered from any. Solvers share nothing, so those on
/// different threads do not disturb each other, except that a memory limit is about the whole heap.
/// </remarks>
public sealed class SmtSolver
{
    private readonly ResourceLimits? _limits;
    private readonly FormulaFactory _factory = new();
    private readonly Dictionary<Symbol, Variable> _variables = [];
    private readonly ScriptStack _stack;
    private readonly Stack<ImmutableDictionary<string, Symbol>> _outerSymbols = [];
    private ImmutableDictionary<string, Symbol> _symbols = ImmutableDictionary<string, Symbol>.Empty;

    /// <summary>A solver with no assertions.</summary>
    /// <param name="limits">What each call may use.</param>
    public SmtSolver(ResourceLimits? limits = null) =>
        (_limits, _stack) = (limits, new(new Signature(_factory), new(_factory)));

    /// <summary>
    /// The model of the last check, with a value for each symbol of the assertions. It is null unless that check answered
    /// <see cref="CheckResult.Sat"/> and nothing has been asserted or popped since.
    /// </summary>
    public Valuation? Model { get; private set; }

    /// <summary>Adds an assertion to the current level. If this throws, nothing was added.</summary>
    /// <exception cref="ArgumentException">A name has another sort in an assertion that is in force.</exception>
    /// <exception cref="ResourceLimitException">The condition is too large even to read within the limits.</exception>
    public void Assert(Condition condition, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(condition);
        var symbols = _symbols.ToBuilder();
        foreach (var symbol in Symbol.Sorted(condition.Symbols))
        {
            symbols[symbol.Name] = symbols.TryGetValue(symbol.Name, out var known) && !known.Equals(symbol)
                ? throw known.ClashWith(symbol)
                : symbol;
        }

        var formula = ResourceLimits.Run(
            _limits, budget => new Translation(_factory, _variables, budget).Of(condition), cancellation);
        _stack.Assert(formula, name: null, tracksName: false, text: null);
        (_symbols, Model) = (symbols.ToImmutable(), null);
    }

    /// <summary>Opens a level.</summary>
    public void Push()
    {
        _stack.Push(1);
        _outerSymbols.Push(_symbols);
    }

    /// <summary>Closes the last level and drops its assertions. What the solver has learnt about the others stays.</summary>
    /// <exception cref="InvalidOperationException">No level is open.</exception>
    public void Pop()
    {
        _symbols = _outerSymbols.TryPop(out var outer) ? outer : throw new InvalidOperationException("There is no level to pop.");
        _stack.Pop(1);
        Model = null;
    }

    /// <summary>Decides the assertions.</summary>
    /// <exception cref="OperationCanceledException">The check was cancelled. The solver remains usable.</exception>
    public CheckResult Check(CancellationToken cancellation = default)
    {
        Model = null;
        try
        {
            Model = ResourceLimits.Run(_limits, Solve, cancellation);
            return Model is null ? CheckResult.Unsat : CheckResult.Sat;
        }
        catch (ResourceLimitException)
        {
            return CheckResult.Unknown;
        }
    }

    private Valuation? Solve(Budget budget) => _stack.Decider.Check([], budget) is Verdict.Sat(var model)
        ? new Translation(_factory, _variables, budget).ValuationOf(model, _symbols.Values)
        : null;
}
