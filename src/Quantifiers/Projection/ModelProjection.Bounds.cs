using SmtRva.Logic;

namespace SmtRva.Quantifiers;

// An unknown between bounds. Where there are few, each lower bound is resolved with each upper one, as by Fourier and
// Motzkin. Otherwise the model picks the tightest bound of one side, which is a test point of Loos and Weispfenning.
internal sealed partial class ModelProjection
{
    /// <summary>Resolving all pairs loses no solution, which is worth this many more constraints than there were.</summary>
    private const int AllowedGrowth = 4;

    private void EliminateBounded(Variable unknown, List<LinearConstraint> constraints)
    {
        var lower = constraints.FindAll(c => c.IsBound && c.Term.CoefficientOf(unknown).Sign < 0);
        var upper = constraints.FindAll(c => c.IsBound && c.Term.CoefficientOf(unknown).Sign > 0);
        if (lower.Count == 0 || upper.Count == 0)
        {
            // Far enough out, the unknown meets every bound and misses every excluded value.
            return;
        }

        // Finitely many excluded values cannot fill an open interval of Reals.
        var excluded = constraints.FindAll(static constraint => !constraint.IsBound);
        var keepsRoom = excluded.Count > 0 && unknown.Sort == Sort.Real
            && (lower.TrueForAll(IsSlack) || upper.TrueForAll(IsSlack));
        foreach (var term in keepsRoom ? [] : excluded.Select(static constraint => constraint.Term))
        {
            var side = LinearConstraint.Bound(ValueOf(term).Sign < 0 ? term : -term, isStrict: true);
            (side.Term.CoefficientOf(unknown).Sign < 0 ? lower : upper).Add(side);
        }

        if (unknown.Sort == Sort.Int)
        {
            (lower, upper) = (lower.ConvertAll(Integral), upper.ConvertAll(Integral));
        }

        var (few, many) = lower.Count <= upper.Count ? (lower, upper) : (upper, lower);
        var isCheap = (long)few.Count * many.Count <= few.Count + many.Count + AllowedGrowth;
        foreach (var bound in isCheap ? few : [Tightest(unknown, few)])
        {
            foreach (var opposite in many)
            {
                Resolve(unknown, bound, opposite, keepsRoom);
            }
        }
    }

    private bool IsSlack(LinearConstraint bound) => !ValueOf(bound.Term).IsZero;

    /// <summary>The bound of one side that is nearest in the model. Adds that it is at least as tight as the others.</summary>
    private LinearConstraint Tightest(Variable unknown, List<LinearConstraint> side)
    {
        var tightest = side.MaxBy(bound => (ValueOf(bound.Term) / bound.Term.CoefficientOf(unknown).Abs(), bound.IsStrict));
        foreach (var other in side)
        {
            Add(LinearConstraint.Bound(Cancel(unknown, other, tightest.Term).Term, other.IsStrict && !tightest.IsStrict));
        }

        return tightest;
    }

    /// <summary>Adds that the unknown has a value between two opposite bounds.</summary>
    private void Resolve(Variable unknown, LinearConstraint bound, LinearConstraint opposite, bool keepsRoom)
    {
        if (unknown.Sort == Sort.Int)
        {
            ResolveIntegral(unknown, bound.Term, opposite.Term);
        }
        else
        {
            var isStrict = keepsRoom || bound.IsStrict || opposite.IsStrict;
            Add(LinearConstraint.Bound(Cancel(unknown, opposite, bound.Term).Term, isStrict));
        }
    }
}
