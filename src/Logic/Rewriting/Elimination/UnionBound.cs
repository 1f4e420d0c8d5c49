namespace SmtRva.Logic;

/// <summary>
/// Periodic conditions on one variable hold together somewhere if the shares that they rule out add up to less than the whole,
/// whatever their phases are. The whole is the variable's range, or a common period. Shares are lengths for a Real, and
/// numbers of points for an Int.
/// </summary>
/// <remarks>
/// match: ∃x nᵢ. ⋀ lᵢ ≤ aᵢ·x + pᵢ·nᵢ + tᵢ ≤ uᵢ, with Σ (1 − (uᵢ − lᵢ) / pᵢ) &lt; 1   result: true.
/// For an Int, a condition may also be a bound on a remainder, a congruence, or a value to avoid.
/// </remarks>
internal sealed class UnionBound : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (block.IsOutermost || x.Terms.Count < 2 || !x.Atoms.TrueForAll(static use => use.IsConjunct)
            || !x.Operators.TrueForAll(static operation => operation is Remainder))
        {
            return null;
        }

        block.Budget.Spend(block.Conjuncts.Count);
        var literals = block.Conjuncts.FindAll(conjunct => conjunct.Mentions(x.Variable));
        return literals.TrueForAll(static literal => literal.Unsigned is Atom) && LeaveRoom(literals, x, block)
            ? new(block.Factory.And(block.Conjuncts.Except(literals)), Elimination.NoWitness)
            : null;
    }

    /// <summary>Whether the literals are all of the known kinds, and their gaps cannot cover the variable's range.</summary>
    private static bool LeaveRoom(List<Formula> literals, Occurrences x, Block block)
    {
        var bounds = literals.FindAll(static literal => literal.Unsigned is Inequation);
        var (ranges, gaps) = (new Ranges(bounds), literals.Except(bounds).Select(literal => GapOf(literal, x)).ToList());
        var (rooms, isClosed) = (new List<Rational>(), !x.IsInt);
        foreach (var sum in bounds.Select(static bound => ((Atom)bound.Unsigned).Sum).Distinct())
        {
            if (sum.Monomials is [{ Primary: Remainder { Dividend: var dividend, Modulus: var modulus } remainder }])
            {
                gaps.Add(x.IsInt && IsDirect(dividend, x) ? GapOf(dividend, modulus, ranges.Of(remainder), x) : null);
                continue;
            }

            var window = ranges.Stated(sum);
            if (window is not ({ } lower, { } upper) || window.IsEmpty || !IsDirect(sum, x))
            {
                return false;
            }

            isClosed &= !lower.IsOpen && !upper.IsOpen;
            if (block.Variables.Find(other => other != x && IsPrivate(other, sum)) is { Variable: var multiple })
            {
                gaps.Add(GapOf(sum, sum.CoefficientOf(multiple).Abs(), window, x));
            }
            else
            {
                rooms.Add(Room(sum, window, sum.CoefficientOf(x.Variable).Abs(), x));
            }
        }

        // Open gaps that cover a closed range or a circle overlap, so their lengths add up to more than its own.
        return rooms.Count < 2 && !gaps.Contains(null)
            && Surplus(gaps.Select(static gap => gap!.Value), rooms is [var room] ? room : null).Sign >= (isClosed ? 0 : 1);
    }

    /// <summary>What the gaps leave at least of a range, or of each unit of the whole line.</summary>
    private static Rational Surplus(IEnumerable<Gap> gaps, Rational? room) => gaps.Aggregate(room ?? 1, (left, gap) =>
        left - (gap.Size * ((room, gap.Period) switch
        {
            ({ } length, { } period) => Rational.Max((length / period).Ceiling(), 1),
            (null, { } period) => period.Reciprocal(),
            _ => room is null ? 0 : 1,
        })));

    private static bool IsDirect(LinearTerm sum, Occurrences x) =>
        !sum.CoefficientOf(x.Variable).IsZero && !sum.Without(x.Variable).FreeVariables.Contains(x.Variable);

    /// <summary>Whether an Int stands only in the bounds on one sum.</summary>
    private static bool IsPrivate(Occurrences n, LinearTerm sum) => n is { IsInt: true, Operators: [] } && IsDirect(sum, n)
        && n.Atoms.TrueForAll(use => use is { IsConjunct: true, Direction: not 0 } && use.Atom.Sum.Equals(sum));

    /// <summary>For a Real the length of a window, and for an Int the fewest points that it holds, both in steps.</summary>
    private static Rational Room(LinearTerm sum, Interval window, Rational step, Occurrences x)
    {
        var (lower, upper) = (window.Lower!.Value, window.Upper!.Value);
        var steps = Rational.Max((upper.Value - lower.Value + (sum.HasReal ? 0 : 1)) / step, 0);
        return !x.IsInt ? steps : lower.IsOpen && upper.IsOpen ? steps.Ceiling() - 1 : steps.Floor();
    }

    /// <summary>The gap of a sum that lies in a window, give or take a multiple of the modulus.</summary>
    private static Gap GapOf(LinearTerm sum, Rational modulus, Interval window, Occurrences x)
    {
        var coefficient = sum.CoefficientOf(x.Variable).Abs();
        var step = x.IsInt ? Rational.Gcd(coefficient, modulus) : coefficient;
        return new(Rational.Max((modulus / step) - Room(sum, window, step, x), 0), modulus / step);
    }

    private static Gap? GapOf(Formula literal, Occurrences x) => literal.Unsigned switch
    {
        Atom atom when !x.IsInt || atom.Sum.HasReal || !IsDirect(atom.Sum, x) => null,
        Congruence atom => GapOf(atom.Sum, atom.Modulus, Interval.Between(1, literal is Not ? atom.Modulus - 1 : 1), x),
        _ => literal is Not ? new(1, null) : null,
    };

    /// <summary>The most that a condition rules out in each period of the variable, or in all if it has none.</summary>
    private readonly record struct Gap(Rational Size, Rational? Period);
}
