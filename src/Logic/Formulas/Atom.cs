using System.Numerics;

namespace SmtRva.Logic;

/// <summary>A constraint on a linear sum.</summary>
internal abstract class Atom : Formula
{
    protected Atom(LinearTerm sum, Rational constant) => (Sum, Constant, Traits) = (sum, constant, sum.Traits);

    /// <summary>The left side: no constant, and whole coefficients of which the first is positive.</summary>
    public LinearTerm Sum { get; }

    /// <summary>The right side. It is whole if the sum has no Real.</summary>
    public Rational Constant { get; }

    /// <summary>The left side less the right.</summary>
    public LinearTerm Difference => Sum - Constant;

    public override IEnumerable<Node> Children => Sum.Primaries;

    /// <summary>Whether the atom is true when its sum has the given value.</summary>
    public abstract bool HoldsAt(Rational sum);

    internal override int ShapeHash() => Hash.Mix(Sum.GetHashCode(), Constant.GetHashCode());

    protected bool HasSidesOf(Atom other) => other.Constant == Constant && other.Sum.Equals(Sum);
}

/// <summary>An upper bound on a sum with coprime coefficients. A lower bound is a negated one.</summary>
internal sealed class Inequation(LinearTerm sum, Rational constant, bool isStrict) : Atom(sum, constant)
{
    /// <summary>Whether this is &lt; rather than ≤. Never so if the sum has no Real.</summary>
    public bool IsStrict { get; } = isStrict;

    public override bool HoldsAt(Rational sum) => IsStrict ? sum < Constant : sum <= Constant;

    internal override bool HasShapeOf(Node other) => other is Inequation atom && atom.IsStrict == IsStrict && HasSidesOf(atom);
}

/// <summary>Sum = Constant, with coprime coefficients.</summary>
internal sealed class Equation(LinearTerm sum, Rational constant) : Atom(sum, constant)
{
    public override bool HoldsAt(Rational sum) => sum == Constant;

    internal override bool HasShapeOf(Node other) => other is Equation atom && HasSidesOf(atom);
}

/// <summary>Sum − Constant is a whole multiple of the modulus. With a Real in the sum this expresses <c>is_int</c>.</summary>
/// <remarks>The constant is in [0, Modulus), and the coefficients of Int primaries are residues nearest zero.</remarks>
internal sealed class Congruence : Atom
{
    public Congruence(LinearTerm sum, Rational constant, BigInteger modulus)
        : base(sum, constant) => (Modulus, Traits) = (modulus, Traits | Traits.Rounding);

    public BigInteger Modulus { get; }

    public override bool HoldsAt(Rational sum) => ((sum - Constant) / Modulus).IsInteger;

    internal override int ShapeHash() => HashCode.Combine(base.ShapeHash(), Modulus);

    internal override bool HasShapeOf(Node other) => other is Congruence atom && atom.Modulus == Modulus && HasSidesOf(atom);
}
