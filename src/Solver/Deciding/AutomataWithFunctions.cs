using SmtRva.AutomataTheory;
using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Lets the automata decide prepared formulas with functions and arrays, by eliminating those. The automata give values to the
/// numbers and Bools only. With these fixed and the quantifiers decided, a ground solver finds the tables.
/// </summary>
internal sealed class AutomataWithFunctions(SolverContext context, Encoding encoding, Budget budget)
{
    private readonly FormulaFactory _factory = context.Factory;

    /// <summary>A model, or null if there is none.</summary>
    public Model? Solve(IReadOnlyList<Conjunct> conjuncts)
    {
        var mixed = _factory.And(conjuncts.Select(static conjunct => conjunct.Formula).Where(static part => part.HasApplication));
        var eliminated = FunctionElimination.Of(mixed, _factory, budget).Conjuncts()
            .Select(static part => new Conjunct(part, long.MaxValue));
        List<Conjunct> pure = [.. conjuncts.Where(static conjunct => !conjunct.Formula.HasApplication), .. eliminated];
        return new AutomataEngine(context, encoding, budget).Decide(pure) is Verdict.Sat(var numbers)
            ? Complete(numbers, mixed)
            : null;
    }

    private Model Complete(Model numbers, Formula mixed)
    {
        var ground = new Decision(context.EvaluatorFor(numbers, budget), _factory, budget).Apply(mixed);
        var solver = new GroundSolver(context.ForSearch());
        var known = ground.FreeVariables.Filter(static variable => variable.Sort.IsArithmetic);
        solver.Assert(new Substitution(_factory, budget).Fix(known, numbers).Apply(ground));
        var model = (solver.Check([], budget) as Verdict.Sat)?.Model ?? throw new WrongModelException(mixed);
        model.CopyFrom(numbers, numbers.Values.Keys);
        return model;
    }

    /// <summary>Replaces each block by its truth.</summary>
    private sealed class Decision(Evaluator evaluator, FormulaFactory factory, Budget budget) : Transformer(factory, budget)
    {
        protected override Formula Transform(Formula formula) =>
            formula is Exists ? Factory.Constant(evaluator.Holds(formula)) : base.Transform(formula);
    }
}
