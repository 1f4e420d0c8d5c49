using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.AutomataTheory;
using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>What the engines of one solver share. Each part is immutable or locks itself, so threads may share it.</summary>
internal sealed record SolverContext(FormulaFactory Factory, DeciderSettings Settings, Statistics Statistics, ILogger Logger)
{
    public SolverContext(FormulaFactory factory, DeciderSettings? settings = null, Statistics? statistics = null)
        : this(factory, settings ?? new(), statistics ?? new(), NullLogger.Instance)
    {
    }

    public AutomatonCache Cache { get; } = new(Factory, Statistics, Logger);

    /// <summary>The context of a search, which may consult the automata unless it has to work alone.</summary>
    public SearchContext ForSearch() =>
        new(Factory, Statistics, Settings.Engine == Engine.Search ? null : new AutomatonOracle(this));

    public Compiler NewCompiler(Encoding encoding, Budget budget) => new(Factory, encoding, Cache, budget);

    /// <summary>An equivalent formula, rewritten unless the settings forbid it.</summary>
    public Formula Simplify(Formula formula, Budget budget) =>
        Settings.Rewrite ? Rewriter.Rewrite(formula, Factory, budget) : formula;

    /// <summary>What the engines get: a quantified formula is simplified, and its outermost existentials opened.</summary>
    public Formula Prepare(Formula formula, Budget budget) =>
        formula.HasQuantifier ? Skolemisation.Open(Simplify(formula, budget), Factory, budget).Body : formula;
}
