using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>A conjunction of normalised constraints, which keeps only the strongest of the bounds on one sum.</summary>
internal sealed class ConstraintSet
{
    private readonly Dictionary<LinearConstraint, LinearConstraint> _byKey = [];

    public Dictionary<LinearConstraint, LinearConstraint>.ValueCollection Constraints => _byKey.Values;

    public void Add(LinearConstraint constraint)
    {
        var key = KeyOf(constraint);
        if (!_byKey.TryGetValue(key, out var rival) || IsStronger(constraint, rival))
        {
            _byKey[key] = constraint;
        }
    }

    /// <summary>Takes out the constraints in which the variable occurs.</summary>
    public List<LinearConstraint> Extract(Variable variable)
    {
        var extracted = new List<LinearConstraint>();
        foreach (var (key, constraint) in _byKey)
        {
            if (!constraint.Term.CoefficientOf(variable).IsZero)
            {
                extracted.Add(constraint);
                _byKey.Remove(key);
            }
        }

        return extracted;
    }

    private static LinearConstraint KeyOf(LinearConstraint constraint) =>
        constraint.IsBound ? LinearConstraint.Bound(constraint.Term.WithoutConstant, isStrict: false) : constraint;

    private static bool IsStronger(LinearConstraint a, LinearConstraint b) =>
        a.Term.Constant > b.Term.Constant || (a.Term.Constant == b.Term.Constant && a.IsStrict);
}
