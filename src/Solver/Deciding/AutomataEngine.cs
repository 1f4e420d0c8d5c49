using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>A formula to satisfy.</summary>
/// <param name="Formula">The formula.</param>
/// <param name="Depth">That of its level. Lower levels are intersected first, so that their product is in the cache.</param>
/// <param name="IsLasting">Whether later checks will want its automaton again, so that algebra must leave it as it is.</param>
internal readonly record struct Conjunct(Formula Formula, long Depth, bool IsLasting = false);

/// <summary>Decides a conjunction by automata in one encoding, each independent part apart.</summary>
internal sealed class AutomataEngine(SolverContext context, Encoding encoding, Budget budget)
{
    private readonly Compiler _compiler = context.NewCompiler(encoding, budget);

    /// <summary>The core is the part that has no solution.</summary>
    public Verdict Decide(IReadOnlyList<Conjunct> conjuncts) => ByParts(conjuncts, context.Settings.Rewrite ? Reduce : Solve);

    private Verdict ByParts(IReadOnlyList<Conjunct> conjuncts, Func<List<Conjunct>, Model?> solve)
    {
        var model = new Model();
        budget.Spend(10L * conjuncts.Count);
        foreach (var part in IndependentParts.Of(conjuncts, static conjunct => conjunct.Formula.FreeVariables).OrderBy(Width))
        {
            if (solve(part) is not { } solution)
            {
                return new Verdict.Unsat(part.ConvertAll(static conjunct => conjunct.Formula));
            }

            model.CopyFrom(solution, VariablesOf(part));
        }

        return new Verdict.Sat(model);
    }

    /// <summary>A model, or null, after eliminating what free variables algebra can.</summary>
    private Model? Reduce(List<Conjunct> part)
    {
        var (kept, free) = (part.FindAll(static c => c.IsLasting), part.FindAll(static c => !c.IsLasting));
        var whole = context.Factory.And(free.Select(static conjunct => conjunct.Formula));
        var reduction = new Reduction(whole, VariablesOf(kept), context.Factory, budget);
        context.Cache.Report(reduction.Formula);

        // What came through unchanged keeps its level, and so its place in the order of products.
        var depths = free.DistinctBy(static c => c.Formula).ToDictionary(static c => c.Formula, static c => c.Depth);
        var reduced = reduction.Formula.Conjuncts()
            .Select(formula => new Conjunct(formula, depths.GetValueOrDefault(formula, long.MaxValue)));
        if (ByParts([.. kept, .. reduced], Solve) is not Verdict.Sat(var model))
        {
            return null;
        }

        reduction.Extend(model);
        return model;
    }

    private static VariableSet VariablesOf(List<Conjunct> conjuncts) =>
        VariableSet.Union(conjuncts.Select(static conjunct => conjunct.Formula.FreeVariables));

    private static int Width(List<Conjunct> part) => VariablesOf(part).Count;

    private Model? Solve(List<Conjunct> part)
    {
        // The cases of a lone disjunction are separate problems, in which an existential variable is as good as free.
        if (part is [{ Formula: Not { Operand: And } disjunction }])
        {
            return disjunction.Disjuncts().Select(static disjunct => disjunct is Exists exists ? exists.Body : disjunct)
                .Select(disjunct => new Satisfiability(_compiler, budget).Solve([disjunct.Conjuncts()]))
                .FirstOrDefault(static model => model is not null);
        }

        var levels = part.GroupBy(static conjunct => conjunct.Depth).OrderBy(static level => level.Key)
            .Select(static level => level.SelectMany(static conjunct => conjunct.Formula.Conjuncts()).ToList());
        return new Satisfiability(_compiler, budget).Solve([.. levels]);
    }
}
