using SmtRva.Logic;

namespace SmtRva.Ground.Domains;

/// <summary>
/// The whole values that conjuncts leave to each number, as far as interval arithmetic on their literals shows. A variable with
/// too many values is confined to a window, so that a model may be missed.
/// </summary>
internal sealed class Grid
{
    /// <summary>A range up to this width is searched whole.</summary>
    private const int WidestRange = 1 << 13;

    /// <summary>Each sweep over the literals must make another bound finite, and even so there are only so many.</summary>
    private const int Sweeps = 32;

    private readonly Dictionary<Variable, (Rational? Least, Rational? Greatest)> _ranges = [];
    private bool _hasGained;

    /// <param name="conjuncts">Arithmetic without quantifiers.</param>
    /// <param name="budget">Pays for the work.</param>
    public Grid(List<Formula> conjuncts, Budget budget)
    {
        var isShiftInvariant = true;
        foreach (var node in Node.Reachable(conjuncts))
        {
            budget.Spend(8);
            HasAtoms |= node is Atom;
            isShiftInvariant &= node is Atom atom ? IsBalanced(atom.Sum) : node is Formula or Variable;
            if (node is Variable { Sort.IsNumeric: true } variable)
            {
                _ranges[variable] = default;
            }
        }

        Narrow([.. conjuncts.SelectMany(Inequalities)], isShiftInvariant, budget);
    }

    public bool HasAtoms { get; }

    /// <summary>Whether no model is missed: there is no Real, and no window.</summary>
    public bool IsExhaustive => !HasWindows && !HasReal;

    public bool HasReal => _ranges.Keys.Any(static variable => variable.Sort.IsReal);

    public bool HasWindows => _ranges.Values.Any(static range => !(range.Greatest - range.Least <= WidestRange));

    /// <summary>The range of a variable, or its part within a radius of the value nearest to zero.</summary>
    public (Rational Least, Rational Greatest) RangeOf(Variable variable, int radius)
    {
        var (least, greatest) = _ranges[variable];
        if (greatest - least <= WidestRange)
        {
            return (least!.Value, greatest!.Value);
        }

        var centre = least > 0 ? least.Value : greatest < 0 ? greatest.Value : 0;
        var (low, high) = (centre - radius, centre + radius);
        return (least > low ? least.Value : low, greatest < high ? greatest.Value : high);
    }

    /// <summary>Terms that the conjunct makes at most zero at whole points.</summary>
    private static IEnumerable<LinearTerm> Inequalities(Formula conjunct) => conjunct switch
    {
        Inequation atom => [Slack(atom.Difference, atom.IsStrict)],
        Not { Operand: Inequation atom } => [Slack(-atom.Difference, !atom.IsStrict)],
        Equation atom => [atom.Difference, -atom.Difference],
        Not { Operand: And { Operands: [Not { Operand: Equation first }, ..] } } when conjunct.Disjuncts() is var cases
            && cases.TrueForAll(one => one is Equation other && other.Sum.Equals(first.Sum)) =>
            [first.Sum - cases.Max(ValueIn), -(first.Sum - cases.Min(ValueIn))],
        _ => [],
    };

    private static bool IsBalanced(LinearTerm sum) =>
        sum.Monomials.Aggregate(Rational.Zero, static (total, m) => total + m.Coefficient).IsZero;

    private static Rational ValueIn(Formula equation) => ((Equation)equation).Constant;

    private static LinearTerm Slack(LinearTerm term, bool isStrict) =>
        isStrict && term.Monomials.All(static m => m.Primary is Variable)
            ? term.WithoutConstant + (term.Constant.Floor() + 1)
            : term;

    private void Narrow(List<LinearTerm> terms, bool isShiftInvariant, Budget budget)
    {
        terms.RemoveAll(static term => term.Monomials.Any(static m => m.Primary is not Variable));
        if (isShiftInvariant && terms.Count > 0)
        {
            // Adding one number to all variables changes nothing, so one of them may as well be zero.
            var hub = terms.SelectMany(static term => term.Primaries).CountBy(static p => p).MaxBy(static p => p.Value).Key;
            _ranges[(Variable)hub] = (0, 0);
        }

        _hasGained = true;
        for (var sweep = 0; sweep < Sweeps && _hasGained; sweep++)
        {
            _hasGained = false;
            foreach (var term in terms)
            {
                budget.Spend(8 * term.Monomials.Length);
                Narrow(term);
            }

            terms.Reverse();
        }
    }

    private void Narrow(LinearTerm term)
    {
        var (least, unbounded) = (term.Constant, 0);
        foreach (var monomial in term.Monomials)
        {
            (least, unbounded) = LeastOf(monomial) is { } part ? (least + part, unbounded) : (least, unbounded + 1);
        }

        foreach (var monomial in unbounded > 1 ? [] : term.Monomials)
        {
            if (LeastOf(monomial) is var part && (part is null || unbounded == 0))
            {
                var (variable, limit) = ((Variable)monomial.Primary, ((part ?? 0) - least) / monomial.Coefficient);
                var (low, high) = _ranges[variable];
                _hasGained |= (monomial.Coefficient.Sign > 0 ? high : low) is null;
                _ranges[variable] = !limit.IsSmall ? (low, high)
                    : monomial.Coefficient.Sign > 0 ? (low, high < limit ? high : limit.Floor())
                    : (low > limit ? low : limit.Ceiling(), high);
            }
        }
    }

    private Rational? LeastOf(Monomial monomial)
    {
        var (least, greatest) = _ranges[(Variable)monomial.Primary];
        return monomial.Coefficient * (monomial.Coefficient.Sign > 0 ? least : greatest);
    }
}
