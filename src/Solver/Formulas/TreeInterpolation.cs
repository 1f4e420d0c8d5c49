using SmtRva.Ground;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>A node of an interpolation problem. The nodes are listed in post-order, so a sequence is a chain.</summary>
/// <param name="Formula">What the node asserts.</param>
/// <param name="Children">How many of the subtrees that end before it, and have no parent yet, are its own.</param>
internal sealed record Part(Formula Formula, int Children);

/// <summary>
/// Craig interpolants for a tree of contradictory parts. That of a node follows from the node and its children's, mentions only
/// what its subtree shares with the rest, and that of the root would be false. Each is a <see cref="Separator"/> of those
/// premises from all that has yet to be used, after the parts have been cut down to an unsatisfiable core.
/// </summary>
internal sealed class TreeInterpolation(SolverContext context, Budget budget)
{
    /// <summary>The first turn of each side, and the most that shortening one interpolant takes for a step.</summary>
    private const long Turn = Thresholds.AreLow ? 5_000 : 2_000_000;

    private readonly FormulaFactory _factory = context.Factory;
    private readonly SearchContext _search = context.ForSearch();

    /// <summary>Whether a check has shown that the parts contradict each other. Then a core is not worth a long search.</summary>
    public bool IsRefuted { get; init; }

    /// <summary>The interpolant of each part but the last, or null if the parts do not contradict each other.</summary>
    /// <exception cref="IncompleteException">The parts go beyond arithmetic, further than <see cref="SharedTerms"/>.</exception>
    public List<Formula>? Of(IReadOnlyList<Part> parts)
    {
        if (Slice(parts) is not { } slices)
        {
            return null;
        }

        var (interpolants, orphans) = (new List<Formula>(), new List<Formula>());
        foreach (var (index, (formula, children)) in parts.Index())
        {
            var premises = orphans[^children..];
            orphans.RemoveRange(orphans.Count - children, children);
            var interpolant = index == parts.Count - 1
                ? _factory.False
                : Between(_factory.And([slices[index], .. premises]), _factory.And([.. orphans, .. slices[(index + 1)..]]));
            WrongFormulaException.ThrowIfSatisfiable([formula, .. premises, !interpolant], context, budget);
            orphans.Add(interpolant);
            interpolants.Add(interpolant);
        }

        return interpolants[..^1];
    }

    /// <summary>Of each part, the conjuncts in a small core. Where one occurs in several parts, the first keeps it.</summary>
    private List<Formula>? Slice(IReadOnlyList<Part> parts)
    {
        var decider = new Decider(context);
        var conjuncts = parts.Select(part => context.Prepare(part.Formula, budget).Conjuncts()).ToList();
        var before = budget.Spent;
        List<Formula> all = [.. conjuncts.SelectMany(static some => some).Distinct()];
        var verdict = IsRefuted ? null : decider.Check(all, budget);
        if (verdict is null && !budget.TryWithin(Shortening.Thorough, () => decider.Check(all, budget), out verdict))
        {
            return conjuncts.ConvertAll(_factory.And);
        }

        if (verdict is not Verdict.Unsat(var core))
        {
            return null;
        }

        // Shrinking the core is worth a few checks like the first, and some tenths of a second.
        var end = budget.Spent + (2 * (budget.Spent - before)) + Shortening.Thorough;
        foreach (var smaller in CoreMinimiser.Steps(core, Check, Turn, budget))
        {
            core = smaller;
        }

        var unclaimed = core.ToHashSet();
        return conjuncts.ConvertAll(some => _factory.And(some.FindAll(unclaimed.Remove)));

        Verdict Check(IReadOnlyList<Formula> some) => budget.Spent < end ? decider.Check(some, budget) : new Verdict.Sat(new());
    }

    /// <summary>
    /// Either side may be the one with few cases. Unless the second side's are fewer, the first side's are taken.
    /// </summary>
    private Formula Between(Formula first, Formula second)
    {
        if (first.HasApplication || second.HasApplication)
        {
            var terms = new SharedTerms(first, second, _factory, budget);
            return new Decider(context).Check([terms.First, terms.Second], budget) is Verdict.Unsat
                ? terms.Restore(Between(terms.First, terms.Second))
                : throw new IncompleteException();
        }

        var shared = first.FreeVariables.Intersect(second.FreeVariables);
        Projector inside = new(first, shared, _search, budget), outside = new(second, shared, _search, budget);
        Separator forwards = new(inside, outside, _search, budget), backwards = new(outside, inside, _search, budget);
        var result = Turns.FirstOf(Turn, budget, forwards.Complete, () => !backwards.Complete(), Unchanged);
        if (result.Unsigned is And && budget.TryWithin(Turn, backwards.Complete, out var dual)
            && Length.Of(dual) < Length.Of(result))
        {
            result = !dual;
        }

        return new Shortening(_search, Turn, budget).Apply(result);

        // When cases come slowly, a side that has nothing to hide is an interpolant as it stands.
        Formula? Unchanged() => new[] { first, !second }
            .Where(side => !side.HasQuantifier && side.FreeVariables.Count == shared.Count).MinBy(Length.Of);
    }
}
