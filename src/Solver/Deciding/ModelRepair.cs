using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Makes a check on a large stack cost what has changed since the last model. Only the variables of the new formulas may move, so
/// only the assertions that mention those need a look. If that fails for want of freedom, the engines take the whole.
/// </summary>
internal sealed class ModelRepair
{
    /// <summary>On a smaller stack a whole check is cheap anyway. A repair looks at no more than a part of that.</summary>
    private const int LeastStack = Thresholds.AreLow ? 2 : 256, MostFormulas = 64;

    /// <summary>The variables of a formula with more nodes keep their values.</summary>
    private const int LargestFormula = 256;

    /// <summary>The index costs as much as a few whole checks, so it waits for this one.</summary>
    private const int FirstRepair = Thresholds.AreLow ? 0 : 8;

    private const long Allowance = 200_000;

    private readonly SolverContext _context;
    private readonly Scoped<Formula> _assertions;
    private readonly Scoped<Formula>.Follower _unindexed;
    private readonly Dictionary<Variable, Stack<Formula>> _uses = [];
    private readonly Scoped<Variable> _useOrder;
    private readonly ScopedSet<Node> _frozen = new();
    private readonly Backoff _backoff = new(firstStep: FirstRepair);

    // A model of the assertions up to a serial.
    private Model? _model;
    private long _satisfied;
    private long _checks;

    public ModelRepair(SolverContext context, Scoped<Formula> assertions) =>
        (_context, _assertions, _unindexed, _useOrder) = (context, assertions, new(assertions), new(Forget));

    /// <summary>Takes a model of all assertions, which later repairs will change in place.</summary>
    public void Keep(Model model) => (_model, _satisfied) = (model, _assertions.LastSerial);

    /// <summary>The verdict, if it can be had near the changes.</summary>
    public Verdict? Attempt(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        Verdict? verdict = null;
        if (_model is not null && _assertions.Count >= LeastStack)
        {
            _backoff.Attempt(++_checks, () => (verdict = Repair(_model, assumptions, budget)) is not null);
        }

        return verdict;
    }

    private static bool IsPlain(Formula formula) =>
        (formula.Traits & Traits.BeyondGround) == 0 && Node.Reachable([formula]).Take(LargestFormula).Count() < LargestFormula;

    private Verdict? Repair(Model model, IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var entries = _assertions.Entries;
        var added = Enumerable.Range(1, Math.Min(MostFormulas, entries.Count)).Select(age => entries[entries.Count - age])
            .TakeWhile(entry => entry.Serial > _satisfied).Select(static entry => entry.Item).ToList();
        if (added.Count + assumptions.Count >= MostFormulas || !added.Concat(assumptions).All(IsPlain))
        {
            return null;
        }

        Index(budget);
        var movable = VariablesOf([.. added, .. assumptions]).Filter(variable => !_frozen.Contains(variable));
        if (movable.Sum(variable => _uses.GetValueOrDefault(variable)?.Count ?? 0) >= MostFormulas)
        {
            return null;
        }

        List<Formula> touched = [.. movable.SelectMany(variable => _uses.GetValueOrDefault(variable) ?? []).Union(added)];
        var pins = VariablesOf([.. touched, .. assumptions]).Except(movable)
            .Select(variable => _context.Factory.HasValue(variable, model));
        var local = new Decider(_context);
        touched.ForEach(local.Assert);
        budget.TryWithin(Allowance, () => local.Check([.. assumptions, .. pins], budget), out var verdict);
        if (verdict is not Verdict.Sat(var moved))
        {
            return verdict is Verdict.Unsat(var core) && core.All(assumptions.Contains) ? verdict : null;
        }

        model.CopyFrom(moved, movable);
        return new Verdict.Sat(model);
    }

    private static VariableSet VariablesOf(List<Formula> formulas) =>
        VariableSet.Union(formulas.Select(static formula => formula.FreeVariables));

    private void Index(Budget budget)
    {
        _useOrder.DropPopped();
        foreach (var (assertion, level, _, _) in _unindexed.News())
        {
            foreach (var conjunct in assertion.Conjuncts())
            {
                budget.Record(Transformer.WorkPerNode);
                if (IsPlain(conjunct))
                {
                    AddUses(conjunct, level);
                }
                else
                {
                    budget.Record(Node.Reachable([conjunct], node => _frozen.Add(node, level)).Count());
                }
            }
        }
    }

    private void Forget(Variable variable)
    {
        _uses[variable].Pop();
        if (_uses[variable].Count == 0)
        {
            _uses.Remove(variable);
        }
    }

    private void AddUses(Formula conjunct, Level level)
    {
        foreach (var variable in conjunct.FreeVariables)
        {
            (_uses.GetValueOrDefault(variable) ?? (_uses[variable] = [])).Push(conjunct);
            _useOrder.Add(variable, level);
        }
    }
}
