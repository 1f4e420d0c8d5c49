using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// An atom that compares an ite with a number needs no variable for the ite: it is the disjunction, over the leaves, of
// reaching a leaf that satisfies it. A leaf may be a shared ite again, as with the program counter of an unrolled program.
// Results are remembered, and a branch whose values cannot meet the number is not entered.
internal sealed partial class Purifier
{
    /// <summary>
    /// Lifting can multiply the size of a formula, so each ite in the input pays for only so many lifted atoms.
    /// </summary>
    private const int LiftsPerChoice = Thresholds.AreLow ? 2 : 50;

    private readonly Dictionary<Comparison, Literal> _lifted = [];

    /// <summary>The literal for a relation of a pure term to zero.</summary>
    private Literal Compare(LinearTerm term, Relation relation)
    {
        if (term.Monomials is not [var (factor, _)])
        {
            return Constrain(term, relation);
        }

        // −t ≤ 0 is ¬(t < 0), and −t < 0 is ¬(t ≤ 0).
        var flips = factor.Sign < 0 && relation != Relation.Equal;
        relation = !flips ? relation : relation == Relation.Below ? Relation.AtMost : Relation.Below;
        return Compare(term.WithoutConstant / factor, relation, -term.Constant / factor).Signed(!flips);
    }

    /// <summary>The literal for a relation of a pure term to a number.</summary>
    private Literal Compare(LinearTerm term, Relation relation, Rational number)
    {
        if (term.IsConstant)
        {
            return Literal.True.Signed(Holds(term.Constant, relation, number));
        }

        if (term is not { Constant.IsZero: true, Monomials: [{ Coefficient.IsOne: true } only] })
        {
            return Compare(term - number, relation);
        }

        if (ChoiceNamed(only.Primary) is not { } choice)
        {
            return Constrain(term - number, relation);
        }

        if (choice.Values is { } values)
        {
            if (relation == Relation.Equal ? !values.MayContain(number) : !Holds(values.Least, relation, number))
            {
                return Literal.False;
            }

            if (relation != Relation.Equal && Holds(values.Greatest, relation, number))
            {
                return Literal.True;
            }
        }

        var comparison = new Comparison(choice, relation, number);
        return _lifted.TryGetValue(comparison, out var literal) ? literal
            : _lifted.Count > (long)LiftsPerChoice * _choices.Count ? Constrain(term - number, relation)
            : _lifted[comparison] = StackGuard.HasRoom ? Lift(comparison) : StackGuard.OnFreshStack(Lift, comparison);
    }

    private static bool Holds(Rational value, Relation relation, Rational number) => relation switch
    {
        Relation.AtMost => value <= number,
        Relation.Below => value < number,
        _ => value == number,
    };

    private Literal Lift(Comparison comparison)
    {
        var (choice, relation, number) = comparison;
        var cases = CasesOf(choice);
        core.Encoder.CountNode();
        core.Encoder.Budget.Spend(cases.Length);
        if (cases is [var first, var second])
        {
            return core.Circuit.Ite(first.Guard, Compare(first.Leaf, relation, number), Compare(second.Leaf, relation, number));
        }

        Buffer<Literal> misses = default;
        var alwaysHolds = true;
        foreach (var (guard, leaf) in cases)
        {
            var holds = Compare(leaf, relation, number);
            alwaysHolds &= holds == Literal.True;
            if (holds != Literal.False)
            {
                misses.Add(!core.Circuit.And(guard, holds));
            }
        }

        return alwaysHolds ? Literal.True : !core.Circuit.And(misses.Items);
    }

    private readonly record struct Comparison(ChoiceAuxiliary Choice, Relation Relation, Rational Number);
}
