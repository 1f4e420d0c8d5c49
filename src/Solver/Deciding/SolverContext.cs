using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.AutomataTheory;
using SmtRva.Ground;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>What the engines of one solver share. Each part is immutable or locks itself, so threads may share it.</summary>
internal sealed record SolverContext(FormulaFactory Factory, DeciderSettings Settings, Statistics Statistics, ILogger Logger)
    : IPureSolver
{
    public SolverContext(FormulaFactory factory, DeciderSettings? settings = null, Statistics? statistics = null)
        : this(factory, settings ?? new(), statistics ?? new(), NullLogger.Instance)
    {
    }

    public AutomatonCache Cache { get; } = new(Factory, Statistics, Logger);

    /// <summary>The context of a search, which may consult the automata unless it has to work alone.</summary>
    public SearchContext ForSearch() =>
        new(Factory, Statistics, Settings is { Engine: Engine.Search, IsImpatient: false } ? null : new AutomatonOracle(this));

    public Compiler NewCompiler(Encoding encoding, Budget budget) => new(Factory, encoding, Cache, budget);

    /// <summary>An equivalent formula, rewritten unless the settings forbid it.</summary>
    public Formula Simplify(Formula formula, Budget budget) =>
        Settings.Rewrite ? Rewriter.Rewrite(formula, Factory, budget) : formula;

    /// <summary>What the engines get.</summary>
    public Formula Prepare(Formula formula, Budget budget) =>
        Separate(formula.Traits.HasFlag(Traits.Axiom) ? AxiomNormalisation.Of(formula, Factory, budget) : formula, budget);

    /// <summary>The blocks are simplified too unless that can wait, and the outermost existential ones are opened.</summary>
    public Formula Separate(Formula formula, Budget budget)
    {
        if (!formula.HasQuantifier)
        {
            return formula;
        }

        var simple = formula.HasApplication
            ? Separation.Of(formula, block => Simplify(block, budget), Factory, budget)
            : Settings.Engine != Engine.Automata && Rewriter.CanWait(formula) ? formula : Simplify(formula, budget);
        return Skolemisation.Open(simple, Factory, budget).Body;
    }

    public Verdict Decide(Formula formula, Budget budget) =>
        new Decider(this with { Statistics = new() }).Decide([formula], budget);

    public Evaluator EvaluatorFor(Model model, Budget budget)
    {
        Evaluator? evaluator = null;
        return evaluator = new(model, quantified =>
        {
            var closed = quantified.HasApplication
                ? new Interpretation(model, evaluator!, Factory, budget).Apply(quantified)
                : new Substitution(Factory, budget).Fix(quantified.FreeVariables, model).Apply(quantified);
            return Decide(closed, budget) is Verdict.Sat;
        });
    }
}
