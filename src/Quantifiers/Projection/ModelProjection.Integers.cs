using SmtRva.Logic;

namespace SmtRva.Quantifiers;

// Int unknowns, once no Real one is left. Cooper's method would split on the residue of the unknown, which has 2^32
// cases for a machine word, so here that is the last resort.
internal sealed partial class ModelProjection
{
    /// <summary>
    /// With g = gcd(a, m), the congruence a·y + t ≡ 0 (mod m) says that g divides t and y = (m/g)·k − (a/g)⁻¹·t/g for
    /// some Int k, which takes the place of y.
    /// </summary>
    private void SolveCongruence(Variable unknown, LinearConstraint congruence, List<LinearConstraint> constraints)
    {
        var (coefficient, rest) = (congruence.Term.CoefficientOf(unknown), congruence.Term.Without(unknown));
        var common = Rational.Gcd(coefficient, congruence.Modulus);
        var period = congruence.Modulus / common;
        var inverse = Integers.Inverse((coefficient / common).Numerator, period.Numerator);
        var multiple = LinearTerm.Of(unknown) + (Integers.NearestResidue(inverse, period.Numerator) / common * rest);
        var successor = NewInteger(ValueOf(multiple) / period);
        var zero = multiple - (period * LinearTerm.Of(successor));

        Add(new(rest, Demand.Multiple, common));
        constraints.Remove(congruence);
        constraints = [.. constraints.Select(c => Cancel(unknown, c, zero).Normalised()).OfType<LinearConstraint>()];
        constraints.FindAll(constraint => constraint.Term.CoefficientOf(successor).IsZero).ForEach(Add);
        Eliminate(successor, constraints.FindAll(constraint => !constraint.Term.CoefficientOf(successor).IsZero));
    }

    /// <summary>Merges the unknown with another that shares its coarsest bound, if that loses no solution.</summary>
    private bool TryMerge(Variable unknown)
    {
        var coarsest = _open.Constraints.Where(static c => c.IsBound).MaxBy(c => c.Term.CoefficientOf(unknown).Abs()).Term;
        return coarsest.Without(unknown).Primaries.Where(IsUnknown).Any(other => TryMerge(unknown, (Variable)other, coarsest));
    }

    /// <summary>
    /// Moving y and z along the line on which a·y + b·z is constant may, in one direction, harm no constraint. Then
    /// those that it helps can be dropped, and the others see only that sum, which is any multiple of gcd(a, b).
    /// </summary>
    private bool TryMerge(Variable y, Variable z, LinearTerm term)
    {
        var (a, b) = (term.CoefficientOf(y), term.CoefficientOf(z));
        int Drift(LinearConstraint c) => ((b * c.Term.CoefficientOf(y)) - (a * c.Term.CoefficientOf(z))).Sign;
        _budget.Spend(4 * _open.Constraints.Count);
        var affected = _open.Constraints.Where(c => c.Demand != Demand.NotZero && Drift(c) != 0).ToList();
        if (affected.Exists(c => !c.IsBound || Drift(c) != Drift(affected[0])))
        {
            return false;
        }

        var common = Rational.Gcd(a, b);
        var merged = LinearTerm.Of(NewInteger(((a * _model[y]) + (b * _model[z])) / common));
        var zero = (a * LinearTerm.Of(y)) + (b * LinearTerm.Of(z)) - (common * merged);
        foreach (var constraint in _open.Extract(y).Concat(_open.Extract(z)).Where(c => Drift(c) == 0))
        {
            Add(Cancel(y, constraint, zero));
        }

        return true;
    }

    /// <summary>The same bound as term ≤ 0 with an integral term: a part with a Real is rounded.</summary>
    private LinearConstraint Integral(LinearConstraint bound)
    {
        var term = bound.Term;
        if (!term.HasReal)
        {
            return bound.Normalised()!.Value;
        }

        term /= term.Filter(m => IsUnknown(m.Primary)).Content;
        return LinearConstraint.Bound(bound.IsStrict ? _factory.Floor(term) + 1 : Ceiling(term), isStrict: false);
    }

    private LinearTerm Ceiling(LinearTerm term) => -_factory.Floor(-term);

    /// <summary>Adds that some Int y has ±a·y + s ≤ 0 and ∓b·y + t ≤ 0: exactly, that b·⌈s/a⌉ + t ≤ 0.</summary>
    private void ResolveIntegral(Variable unknown, LinearTerm first, LinearTerm second)
    {
        var (a, s) = (first.CoefficientOf(unknown).Abs(), first.Without(unknown));
        var (b, t) = (second.CoefficientOf(unknown).Abs(), second.Without(unknown));
        if (Difficulty(b, t).CompareTo(Difficulty(a, s)) < 0)
        {
            (a, s, b, t) = (b, t, a, s);
        }

        // Pugh's dark shadow: the bounds are so far apart that an integer lies between them, whatever their residues.
        var darkShadow = (b * s) + (a * t) + ((a - 1) * (b - 1));
        if (!s.IsConstant && ValueOf(darkShadow).Sign <= 0)
        {
            Add(LinearConstraint.Bound(darkShadow, isStrict: false));
        }
        else if (!HasUnknown(s))
        {
            Add(LinearConstraint.Bound((b * Ceiling(s / a)) + t, isStrict: false));
        }
        else
        {
            var rounded = s + (-ValueOf(s)).Mod(a);
            Add(new(rounded, Demand.Multiple, a));
            Add(LinearConstraint.Bound((b / a * rounded) + t, isStrict: false));
        }
    }

    /// <summary>Orders terms by how hard it is to round their quotient by a divisor.</summary>
    private (bool, bool, Rational) Difficulty(Rational divisor, LinearTerm term) => (!term.IsConstant, HasUnknown(term), divisor);
}
