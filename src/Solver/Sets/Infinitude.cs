using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Finds out by search whether a set is infinite, a little at a time. It is so exactly when some variable takes infinitely
/// many values. Those are either unbounded, or finitely many points and intervals, of which an Int has only points.
/// </summary>
internal sealed class Infinitude(SolverContext context, IEnumerable<SolutionSet> factors)
{
    private Queue<Func<Budget, bool>>? _open;

    /// <summary>Whether about so much more work shows that one of the factors is infinite.</summary>
    public bool IsShownWithin(long work, Budget budget)
    {
        _open ??= new(factors.SelectMany(Questions));
        for (var end = budget.Spent + work; budget.Spent < end && _open.TryDequeue(out var question);)
        {
            if (!budget.TryWithin(end - budget.Spent, () => question(budget), out var isInfinite))
            {
                _open.Enqueue(question);
            }
            else if (isInfinite)
            {
                return true;
            }
        }

        return false;
    }

    private IEnumerable<Func<Budget, bool>> Questions(SolutionSet set)
    {
        foreach (var variable in set.Variables.Where(static variable => variable.Sort != Sort.Bool))
        {
            yield return budget => IsUnbounded(set, LinearTerm.Of(variable), budget);
            yield return budget => IsUnbounded(set, -LinearTerm.Of(variable), budget);
            if (variable.Sort == Sort.Real)
            {
                yield return budget => FillsAnInterval(set, variable, budget);
            }
        }
    }

    private bool IsUnbounded(SolutionSet set, LinearTerm term, Budget budget) =>
        set.NewSearch(context, budget).Maximise(term, [], budget) is { Value: null };

    private bool FillsAnInterval(SolutionSet set, Variable variable, Budget budget)
    {
        var (factory, value) = (context.Factory, LinearTerm.Of(variable));
        var (low, high) = (NewReal("low"), NewReal("high"));
        var isTaken = factory.Exists(set.Formula.FreeVariables.Filter(other => other != variable), set.Formula);
        var isBetween = factory.And(factory.Less(low, value), factory.Less(value, high));
        var isFilled = factory.And(factory.Less(low, high), factory.Forall([variable], factory.Implies(isBetween, isTaken)));
        return new SolutionSet(isFilled, []).NewSearch(context, budget).Check([], budget) is Verdict.Sat;

        LinearTerm NewReal(string name) => LinearTerm.Of(factory.NewVariable(name, Sort.Real));
    }
}
