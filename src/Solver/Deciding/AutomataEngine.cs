using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>A formula to satisfy, with the level of the assertion stack that it belongs to.</summary>
internal readonly record struct Conjunct(Formula Formula, int Level);

/// <summary>Decides a conjunction by automata in one encoding, each independent part apart.</summary>
internal sealed class AutomataEngine(FormulaFactory factory, AutomatonCache cache, Encoding encoding, Budget budget)
{
    private readonly Compiler _compiler = new(factory, encoding, cache, budget);

    /// <summary>The digit orders to try for some formulas, the likelier first: low digits unless there is a Real.</summary>
    public static DigitOrder[] OrdersFor(IEnumerable<Formula> formulas, DeciderSettings settings) => settings.Order is { } only
        ? [only]
        : Node.Reachable(formulas).Any(static node => node is Variable { Sort: Sort.Real })
            ? [DigitOrder.HighFirst, DigitOrder.LowFirst]
            : [DigitOrder.LowFirst, DigitOrder.HighFirst];

    /// <summary>Decides the conjuncts as they are. The core is the part that has no solution.</summary>
    public Verdict Decide(IReadOnlyList<Conjunct> conjuncts)
    {
        var model = new Model();
        budget.Spend(10L * conjuncts.Count);
        foreach (var part in IndependentParts.Of(conjuncts, static conjunct => conjunct.Formula.FreeVariables).OrderBy(Width))
        {
            if (Solve(part) is not { } solution)
            {
                return new Verdict.Unsat(part.ConvertAll(static conjunct => conjunct.Formula));
            }

            model.CopyFrom(solution, VariablesOf(part));
        }

        return new Verdict.Sat(model);
    }

    /// <summary>A model, or null, after eliminating what free variables algebra can.</summary>
    /// <param name="conjuncts">The problem.</param>
    /// <param name="staysAsItIs">Picks the conjuncts whose automata later checks will want again.</param>
    public Model? ReduceAndSolve(IReadOnlyList<Conjunct> conjuncts, Func<Conjunct, bool> staysAsItIs)
    {
        var (kept, free) = (conjuncts.Where(staysAsItIs).ToList(), conjuncts.Where(conjunct => !staysAsItIs(conjunct)).ToList());
        var reduction =
            new Reduction(factory.And(free.Select(static conjunct => conjunct.Formula)), VariablesOf(kept), factory, budget);
        cache.Report(reduction.Formula);

        // What came through unchanged keeps its level, and so its place in the order of products.
        var levels =
            free.DistinctBy(static conjunct => conjunct.Formula).ToDictionary(static c => c.Formula, static c => c.Level);
        var reduced = reduction.Formula.Conjuncts()
            .Select(formula => new Conjunct(formula, levels.GetValueOrDefault(formula, int.MaxValue)));
        if (Decide([.. kept, .. reduced]) is not Verdict.Sat(var model))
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

        var levels = part.GroupBy(static conjunct => conjunct.Level).OrderBy(static level => level.Key)
            .Select(static level => level.SelectMany(static conjunct => conjunct.Formula.Conjuncts()).ToList());
        return new Satisfiability(_compiler, budget).Solve([.. levels]);
    }
}
