using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace SmtRva.Logic;

internal readonly record struct Monomial(Rational Coefficient, Primary Primary)
{
    public bool Equals(Monomial other) => Primary == other.Primary && Coefficient == other.Coefficient;

    public override int GetHashCode() => Hash.Mix(Coefficient.GetHashCode(), Primary.Id);
}

/// <summary>A constant plus rational multiples of primaries. Compared by value, with <see cref="Equals(LinearTerm)"/>.</summary>
internal sealed class LinearTerm : IEquatable<LinearTerm>
{
    private int _hash;

    private LinearTerm(ImmutableArray<Monomial> monomials, Rational constant) => (Monomials, Constant) = (monomials, constant);

    public static LinearTerm Zero { get; } = Of(Rational.Zero);

    /// <summary>In the order of the primaries' ids, with no zero coefficient.</summary>
    public ImmutableArray<Monomial> Monomials { get; }

    public Rational Constant { get; }

    public bool IsConstant => Monomials.IsEmpty;

    /// <summary>Whether the form alone makes the value an integer: whole numbers and Int primaries only.</summary>
    public bool IsIntegral =>
        Constant.IsInteger && Monomials.All(static m => m.Primary.Sort == Sort.Int && m.Coefficient.IsInteger);

    public bool HasReal => Monomials.Any(static m => m.Primary.Sort == Sort.Real);

    public bool HasQuantifier => (Traits & Traits.Quantifier) != 0;

    public Traits Traits
    {
        get
        {
            var traits = Traits.None;
            foreach (var monomial in Monomials)
            {
                traits |= monomial.Primary.Traits;
            }

            return traits;
        }
    }

    /// <summary>The primary that this term consists of, if it is nothing more.</summary>
    public Primary? AsPrimary => Constant.IsZero && Monomials is [{ Coefficient.IsOne: true } only] ? only.Primary : null;

    public IEnumerable<Primary> Primaries => Monomials.Select(static m => m.Primary);

    public VariableSet FreeVariables => VariableSet.Union(Primaries.Select(static primary => primary.FreeVariables));

    public LinearTerm WithoutConstant => Constant.IsZero ? this : new(Monomials, Rational.Zero);

    /// <summary>The gcd of the coefficients, the constant aside: dividing by it makes them coprime integers.</summary>
    public Rational Content
    {
        get
        {
            var gcd = Rational.Zero;
            foreach (var (coefficient, _) in Monomials)
            {
                gcd = gcd.IsOne && coefficient.IsInteger ? gcd : Rational.Gcd(gcd, coefficient);
            }

            return gcd;
        }
    }

    public static LinearTerm Of(Rational constant) => new([], constant);

    public static LinearTerm Of(Primary primary) =>
        primary is PackedSum packed ? packed.Term : new([new(Rational.One, primary)], Rational.Zero);

    /// <summary>The sum of monomials given in any order, possibly with repeated primaries.</summary>
    public static LinearTerm Of(IEnumerable<Monomial> monomials, Rational constant = default)
    {
        Monomial[] sorted = [.. monomials];
        if (!IsSorted(sorted))
        {
            Array.Sort(sorted, static (a, b) => a.Primary.Id.CompareTo(b.Primary.Id));
        }
        var count = 0;
        foreach (var monomial in sorted)
        {
            var repeats = count > 0 && sorted[count - 1].Primary == monomial.Primary;
            var coefficient = repeats ? sorted[--count].Coefficient + monomial.Coefficient : monomial.Coefficient;
            if (!coefficient.IsZero)
            {
                sorted[count++] = new(coefficient, monomial.Primary);
            }
        }

        return FromPrefix(sorted, count, constant);
    }

    public static LinearTerm Sum(IEnumerable<LinearTerm> terms)
    {
        var (monomials, constant) = (new List<Monomial>(), Rational.Zero);
        foreach (var term in terms)
        {
            monomials.AddRange(term.Monomials.AsSpan());
            constant += term.Constant;
        }

        return Of(monomials, constant);
    }

    public static LinearTerm operator +(LinearTerm a, LinearTerm b) => a.PlusMultiple(Rational.One, b);

    public static LinearTerm operator -(LinearTerm a, LinearTerm b) => a.PlusMultiple(-Rational.One, b);

    public static LinearTerm operator +(LinearTerm a, Rational b) => new(a.Monomials, a.Constant + b);

    public static LinearTerm operator -(LinearTerm a, Rational b) => a + -b;

    public static LinearTerm operator -(LinearTerm a) => -Rational.One * a;

    public static LinearTerm operator *(Rational factor, LinearTerm a) => factor.IsOne ? a : Zero.PlusMultiple(factor, a);

    public static LinearTerm operator /(LinearTerm a, Rational divisor) => divisor.Reciprocal() * a;

    /// <summary>This term plus <c>factor · other</c>.</summary>
    public LinearTerm PlusMultiple(Rational factor, LinearTerm other)
    {
        if (other.IsConstant)
        {
            return other.Constant.IsZero ? this : this + (factor * other.Constant);
        }

        var merged = new Monomial[Monomials.Length + other.Monomials.Length];
        var (count, next) = (0, 0);
        foreach (var (coefficient, primary) in other.Monomials)
        {
            while (next < Monomials.Length && Monomials[next].Primary.Id < primary.Id)
            {
                merged[count++] = Monomials[next++];
            }

            var shared = next < Monomials.Length && Monomials[next].Primary == primary;
            var sum = shared ? Monomials[next++].Coefficient + (factor * coefficient) : factor * coefficient;
            if (!sum.IsZero)
            {
                merged[count++] = new(sum, primary);
            }
        }

        Monomials.AsSpan()[next..].CopyTo(merged.AsSpan(count));
        return FromPrefix(merged, count + Monomials.Length - next, Constant + (factor * other.Constant));
    }

    /// <summary>The coefficient of a direct occurrence, or zero.</summary>
    public Rational CoefficientOf(Primary primary)
    {
        foreach (var monomial in Monomials)
        {
            if (monomial.Primary == primary)
            {
                return monomial.Coefficient;
            }
        }

        return Rational.Zero;
    }

    public LinearTerm Without(Primary primary) => Filter(m => m.Primary != primary);

    /// <summary>The constant and the monomials that pass the test.</summary>
    public LinearTerm Filter(Func<Monomial, bool> keep) => new([.. Monomials.Where(keep)], Constant);

    public bool Equals(LinearTerm? other) => ReferenceEquals(this, other)
        || (other is not null && Constant == other.Constant
            && (Monomials == other.Monomials || Monomials.AsSpan().SequenceEqual(other.Monomials.AsSpan())));

    public override bool Equals(object? obj) => Equals(obj as LinearTerm);

    public override int GetHashCode()
    {
        if (_hash == 0)
        {
            var hash = Constant.GetHashCode();
            foreach (var monomial in Monomials)
            {
                hash = Hash.Mix(hash, monomial.GetHashCode());
            }

            _hash = hash;
        }

        return _hash;
    }

    public override string ToString() => Notation.Of(this);

    private static bool IsSorted(Monomial[] monomials)
    {
        var next = 1;
        while (next < monomials.Length && monomials[next - 1].Primary.Id <= monomials[next].Primary.Id)
        {
            next++;
        }

        return next >= monomials.Length;
    }

    private static LinearTerm FromPrefix(Monomial[] monomials, int count, Rational constant)
    {
        Array.Resize(ref monomials, count);
        return new(ImmutableCollectionsMarshal.AsImmutableArray(monomials), constant);
    }
}
