using System.Numerics;
using SmtRva.Logic;

namespace SmtRva;

/// <summary>An exact rational number of any size, in lowest terms. The default value is zero.</summary>
public readonly struct Fraction : IEquatable<Fraction>, IComparable<Fraction>
{
    /// <summary>The quotient of two integers.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Fraction(BigInteger numerator, BigInteger denominator) => Value = Rational.Of(numerator, denominator);

    internal Fraction(Rational value) => Value = value;

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator => Value.Numerator;

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => Value.Denominator;

    internal Rational Value { get; }

    /// <summary>A whole number.</summary>
    public static implicit operator Fraction(long value) => new(value);

    /// <summary>A whole number.</summary>
    public static implicit operator Fraction(BigInteger value) => new(value);

    /// <summary>Whether two numbers are equal.</summary>
    public static bool operator ==(Fraction left, Fraction right) => left.Value == right.Value;

    /// <summary>Whether two numbers differ.</summary>
    public static bool operator !=(Fraction left, Fraction right) => left.Value != right.Value;

    /// <summary>Whether the left number is less.</summary>
    public static bool operator <(Fraction left, Fraction right) => left.Value < right.Value;

    /// <summary>Whether the left number is not greater.</summary>
    public static bool operator <=(Fraction left, Fraction right) => left.Value <= right.Value;

    /// <summary>Whether the left number is greater.</summary>
    public static bool operator >(Fraction left, Fraction right) => left.Value > right.Value;

    /// <summary>Whether the left number is not less.</summary>
    public static bool operator >=(Fraction left, Fraction right) => left.Value >= right.Value;

    /// <inheritdoc/>
    public int CompareTo(Fraction other) => Value.CompareTo(other.Value);

    /// <inheritdoc/>
    public bool Equals(Fraction other) => this == other;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Fraction other && this == other;

    /// <inheritdoc/>
    public override int GetHashCode() => Value.GetHashCode();

    /// <summary>The number as <c>5</c> or <c>-1/3</c>.</summary>
    public override string ToString() => Value.ToString();
}
