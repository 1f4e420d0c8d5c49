using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

// The order of elimination. Steps that lose no solution come first, since they often make the others lossless too.
internal sealed partial class ModelProjection
{
    private enum Step
    {
        RealEquation,
        RealBounds,
        UnboundedInteger,
        IntegerEquation,
        ExactIntegerBounds,
        IntegerBounds,
    }

    private (Variable, Step)? Cheapest()
    {
        var tallies = new Dictionary<Variable, Tally>();
        foreach (var constraint in _open.Constraints)
        {
            _budget.Spend(2 * constraint.Term.Monomials.Length);
            foreach (var (coefficient, primary) in constraint.Term.Monomials)
            {
                if (IsUnknown(primary))
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(tallies, (Variable)primary, out _).Count(constraint, coefficient);
                }
            }
        }

        var (unknown, tally) = tallies.Count == 0 ? default : tallies.MinBy(static pair => pair.Value.Cost(pair.Key.Sort));
        return unknown is null ? null : (unknown, tally.Cost(unknown.Sort).Step);
    }

    /// <summary>How an unknown occurs.</summary>
    private struct Tally
    {
        private long _lower;
        private long _upper;
        private Rational _greatestLower;
        private Rational _greatestUpper;
        private Rational _leastInEquation;
        private Rational _greatestModulus;

        public void Count(LinearConstraint constraint, Rational coefficient)
        {
            var size = coefficient.Abs();
            switch (constraint.Demand)
            {
                case Demand.Zero:
                    _leastInEquation = _leastInEquation.IsZero ? size : Rational.Min(_leastInEquation, size);
                    break;
                case Demand.Multiple:
                    _greatestModulus = Rational.Max(_greatestModulus, constraint.Modulus);
                    break;
                case Demand.NotZero:
                    break;
                case var _ when coefficient.Sign > 0:
                    (_upper, _greatestUpper) = (_upper + 1, Rational.Max(_greatestUpper, size));
                    break;
                default:
                    (_lower, _greatestLower) = (_lower + 1, Rational.Max(_greatestLower, size));
                    break;
            }
        }

        public readonly (Step Step, Rational Size) Cost(Sort sort)
        {
            var growth = (_lower * _upper) - _lower - _upper;
            var coarseness = Rational.Min(_greatestLower, _greatestUpper) * Rational.Max(_greatestModulus, 1);
            return (sort, _leastInEquation.IsZero) switch
            {
                ({ IsReal: true }, false) => (Step.RealEquation, 0),
                ({ IsReal: true }, true) => (Step.RealBounds, growth),
                (_, false) => (Step.IntegerEquation, _leastInEquation),
                _ when coarseness.IsZero => (Step.UnboundedInteger, _greatestModulus),
                _ when coarseness.IsOne => (Step.ExactIntegerBounds, growth),
                _ => (Step.IntegerBounds, coarseness),
            };
        }
    }
}
