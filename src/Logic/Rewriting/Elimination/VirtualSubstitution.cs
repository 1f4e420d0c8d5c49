namespace SmtRva.Logic;

/// <summary>
/// If a Real has a solution, it has one at infinity, on a boundary, or just past one (Loos and Weispfenning, 1993).
/// Used where the cases have no more atoms than the body had.
/// </summary>
/// <remarks>
/// match: ∃x:Real. F(x)   result: F(−∞) ∨ ⋁ F(l) for each x ≥ l or x = l ∨ ⋁ F(l + ε) for each x &gt; l or x ≠ l
/// </remarks>
/// <param name="mostPoints">More than four cases hardly ever come out smaller, and each costs a copy of the body.</param>
/// <param name="mayGrow">Whether to take the cases however many atoms they have.</param>
internal sealed class VirtualSubstitution(int mostPoints = 4, bool mayGrow = false) : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (block.IsOutermost || x is not { Variable.Sort.IsReal: true, Operators: [] }
            || x.Atoms.Exists(use => use.IsInner || use.Atom is Congruence || !x.IsSolvable(use.Atom)))
        {
            return null;
        }

        // Plain bounds are left to Fourier and Motzkin. Cases would only cut a polyhedron into pieces.
        if (x.Atoms.TrueForAll(static use => use is { IsConjunct: true, Direction: not 0 }))
        {
            return null;
        }

        var (upwards, downwards) = (TestPoints(x, 1), TestPoints(x, -1));
        var (points, direction) = upwards.Count <= downwards.Count ? (upwards, 1) : (downwards, -1);
        if (points.Count > mostPoints)
        {
            return null;
        }

        var factory = block.Factory;
        var atInfinity =
            block.Replace(x.Atoms, use => factory.Constant(use.Atom is Inequation && use.Coefficient.Sign == direction));
        var cases = factory.Or(points.Select(point => block.Replace(x.Atoms, use => At(use, point))).Append(atInfinity));
        return !mayGrow && Rewriter.AtomsIn(cases) > Rewriter.AtomsIn(block.Body)
            ? null
            : new(cases, Elimination.NoWitness);

        Formula At(Use use, (LinearTerm Value, bool IsPast) point)
        {
            var sum = use.Atom.Sum.Without(x.Variable).PlusMultiple(use.Coefficient, point.Value);
            return (point.IsPast, use.Atom) switch
            {
                (false, _) => factory.WithSum(use.Atom, sum),
                (_, Equation) => factory.False,
                _ => factory.BelowZero(sum - use.Atom.Constant, isStrict: use.Coefficient.Sign == direction),
            };
        }
    }

    /// <summary>The places where a literal turns true as the variable moves in the direction.</summary>
    private static List<(LinearTerm Value, bool IsPast)> TestPoints(Occurrences x, int direction) =>
    [
        .. x.Atoms
            .SelectMany(static use => use.Polarity == Polarity.Both
                ? [use with { Polarity = Polarity.Positive }, use with { Polarity = Polarity.Negative }]
                : new[] { use })
            .Where(use => use.Direction != -direction)
            .Select(use => (use.Boundary(x.Variable), use.IsStrict || use is { Atom: Equation, Polarity: Polarity.Negative }))
            .Distinct(),
    ];
}
