using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Takes out each literal that is true, or false, wherever it matters (Dillig, Dillig and Aiken, SAS 2010). It matters where
/// its siblings in each conjunction above it are true, and those in each disjunction false.
/// </summary>
/// <remarks>
/// A shared subformula is visited once for each path to it. When the allowance is spent, the rest stays as it is.
/// </remarks>
internal sealed class Pruning(SearchContext context, long allowance, Budget budget)
{
    private readonly FormulaFactory _factory = context.Factory;
    private readonly GroundSolver _solver = new(context);
    private readonly List<Formula> _given = [];
    private readonly long _end = budget.Spent + allowance;

    /// <summary>An equivalent of a quantifier-free formula.</summary>
    public Formula Apply(Formula formula)
    {
        var pruned = Prune(formula);
        return Length.Of(pruned) < Length.Of(formula) ? Apply(pruned) : formula;
    }

    private Formula Prune(Formula formula) => formula switch
    {
        _ when formula is Truth || budget.Spent >= _end => formula,
        _ when !StackGuard.HasRoom => StackGuard.OnFreshStack(Prune, formula),
        Not not => !Prune(not.Operand),
        And => Prune(formula.Conjuncts()),
        _ when IsImpossible(formula) => _factory.False,
        _ when IsImpossible(!formula) => _factory.True,
        Conditional { IsEquivalence: true } iff => _factory.Iff(Prune(iff.Condition), Prune(iff.Then)),
        Conditional ite =>
            _factory.Ite(Prune(ite.Condition), Under([ite.Condition], ite.Then), Under([!ite.Condition], ite.Else)),
        _ => formula,
    };

    /// <summary>Of two conjuncts that imply each other, the longer is looked at first, and so is the one to go.</summary>
    private Formula Prune(List<Formula> conjuncts)
    {
        conjuncts = [.. conjuncts.OrderByDescending(static part => part.Unsigned is And ? long.MaxValue : Length.Of(part))];
        for (var index = 0; index < conjuncts.Count && budget.Spent < _end; index++)
        {
            budget.Spend(conjuncts.Count);
            conjuncts[index] = Under(conjuncts.Where((_, other) => other != index), conjuncts[index]);
        }

        return Cubes.Join(conjuncts, _factory, budget);
    }

    private Formula Under(IEnumerable<Formula> facts, Formula formula)
    {
        var count = _given.Count;
        _given.AddRange(facts);
        var pruned = Prune(formula);
        _given.RemoveRange(count, _given.Count - count);
        return pruned;
    }

    private bool IsImpossible(Formula formula) => budget.Spent < _end
        && budget.TryWithin(_end - budget.Spent, () => _solver.Check([.. _given, formula], budget), out var verdict)
        && verdict is Verdict.Unsat;
}
