using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SmtRva.Logic;

/// <summary>An exact fraction in lowest terms: two machine words until they overflow, then big integers.</summary>
/// <remarks>
/// A value that fits the small form is always in it, so equal values have equal fields.
/// <see cref="long.MinValue"/> does not count as fitting, which makes negation safe.
/// </remarks>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    private readonly long _numerator;

    // Stored less one, so that default(Rational) is zero.
    private readonly long _denominatorLessOne;
    private readonly Wide? _wide;

    private Rational(long numerator, long denominator) => (_numerator, _denominatorLessOne) = (numerator, denominator - 1);

    private Rational(Wide wide) => _wide = wide;

    public static Rational Zero => default;

    public static Rational One => new(1, 1);

    public BigInteger Numerator => _wide?.Numerator ?? _numerator;

    public BigInteger Denominator => _wide?.Denominator ?? SmallDenominator;

    public int Sign => _wide?.Numerator.Sign ?? Math.Sign(_numerator);

    public bool IsZero => _numerator == 0 && _wide is null;

    public bool IsOne => _numerator == 1 && _denominatorLessOne == 0;

    public bool IsInteger => _wide?.Denominator.IsOne ?? _denominatorLessOne == 0;

    /// <summary>Whether arithmetic on this value can take the fast path.</summary>
    public bool IsSmall => _wide is null;

    private long SmallDenominator => _denominatorLessOne + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Rational(long value) => value == long.MinValue ? (BigInteger)value : new Rational(value, 1);

    public static implicit operator Rational(BigInteger value) => FromReduced(value, BigInteger.One);

    public static Rational Of(long numerator, long denominator)
    {
        if (denominator == 0 || numerator == long.MinValue || denominator == long.MinValue)
        {
            return Of(numerator, (BigInteger)denominator);
        }

        (numerator, denominator) = denominator < 0 ? (-numerator, -denominator) : (numerator, denominator);
        var divisor = Integers.Gcd(numerator, denominator);
        return divisor == 1 ? new(numerator, denominator) : new(numerator / divisor, denominator / divisor);
    }

    public static Rational Of(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        return divisor.IsOne ? FromReduced(numerator, denominator) : FromReduced(numerator / divisor, denominator / divisor);
    }

    public static Rational operator -(Rational a) =>
        a._wide is { } wide ? new(new Wide(-wide.Numerator, wide.Denominator)) : new(-a._numerator, a.SmallDenominator);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rational operator +(Rational a, Rational b) =>
        AreSmallIntegers(a, b) && TryAdd(a._numerator, b._numerator, out var sum) ? new(sum, 1) : AddFractions(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rational operator -(Rational a, Rational b) =>
        AreSmallIntegers(a, b) && TryAdd(a._numerator, -b._numerator, out var difference)
            ? new(difference, 1)
            : AddFractions(a, -b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rational operator *(Rational a, Rational b) =>
        AreSmallIntegers(a, b) && TryMultiply(a._numerator, b._numerator, out var product)
            ? new(product, 1)
            : MultiplyFractions(a, b);

    public static Rational operator /(Rational a, Rational b) => a * b.Reciprocal();

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public static Rational Min(Rational a, Rational b) => a <= b ? a : b;

    public static Rational Max(Rational a, Rational b) => a >= b ? a : b;

    /// <summary>The largest non-negative number of which both are whole multiples; gcd(0, b) is |b|.</summary>
    public static Rational Gcd(Rational a, Rational b) => AreSmallIntegers(a, b)
        ? new(Integers.Gcd(a._numerator, b._numerator), 1)
        : FromReduced(BigInteger.GreatestCommonDivisor(a.Numerator, b.Numerator), Integers.Lcm(a.Denominator, b.Denominator));

    public Rational Abs() => Sign < 0 ? -this : this;

    public Rational Reciprocal() => _denominatorLessOne == 0 && _numerator is 1 or -1 ? this : Sign switch
    {
        0 => throw new DivideByZeroException(),
        var sign when _wide is { } wide => new(new Wide(sign * wide.Denominator, BigInteger.Abs(wide.Numerator))),
        var sign => new(sign * SmallDenominator, Math.Abs(_numerator)),
    };

    public Rational Floor() => this switch
    {
        { IsInteger: true } => this,
        { _wide: { } wide } => Integers.FloorDivide(wide.Numerator, wide.Denominator),
        _ => new Rational((_numerator / SmallDenominator) - (_numerator < 0 ? 1 : 0), 1),
    };

    public Rational Ceiling() => -(-this).Floor();

    /// <summary>The remainder in [0, modulus), for a positive modulus.</summary>
    public Rational Mod(Rational modulus) => this - (modulus * (this / modulus).Floor());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(Rational other) =>
        AreSmallIntegers(this, other) ? _numerator.CompareTo(other._numerator) : CompareFractions(other);

    private int CompareFractions(Rational other)
    {
        if (_wide is not null || other._wide is not null)
        {
            return (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
        }

        return _denominatorLessOne == other._denominatorLessOne
            ? _numerator.CompareTo(other._numerator)
            : Integers.Multiply(_numerator, other.SmallDenominator)
                .CompareTo(Integers.Multiply(other._numerator, SmallDenominator));
    }

    public bool Equals(Rational other) =>
        _numerator == other._numerator && _denominatorLessOne == other._denominatorLessOne && _wide == other._wide;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => _wide?.GetHashCode() ?? Hash.Mix(_denominatorLessOne.GetHashCode(), _numerator);

    public override string ToString() => IsInteger
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSmallIntegers(Rational a, Rational b) =>
        (a._denominatorLessOne | b._denominatorLessOne) == 0 && a._wide is null && b._wide is null;

    // Both slow paths cancel before they multiply (Knuth, The Art of Computer Programming, 4.5.1).
    private static Rational AddFractions(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (a._wide is null && b._wide is null)
        {
            var common = Integers.Gcd(a.SmallDenominator, b.SmallDenominator);
            var (aRest, bRest) = (Cancel(a.SmallDenominator, common), Cancel(b.SmallDenominator, common));
            if (TryMultiply(a._numerator, bRest, out var left) && TryMultiply(b._numerator, aRest, out var right)
                && TryAdd(left, right, out var sum))
            {
                var cancelled = Integers.Gcd(sum, common);
                if (TryMultiply(aRest, Cancel(b.SmallDenominator, cancelled), out var denominator))
                {
                    return new(Cancel(sum, cancelled), denominator);
                }
            }
        }

        return AddWide(a, b);
    }

    private static Rational AddWide(Rational a, Rational b)
    {
        var common = BigInteger.GreatestCommonDivisor(a.Denominator, b.Denominator);
        var (aRest, bRest) = (Cancel(a.Denominator, common), Cancel(b.Denominator, common));
        var sum = (a.Numerator * bRest) + (b.Numerator * aRest);
        var cancelled = common.IsOne ? common : BigInteger.GreatestCommonDivisor(sum, common);
        return FromReduced(Cancel(sum, cancelled), aRest * Cancel(b.Denominator, cancelled));
    }

    private static Rational MultiplyFractions(Rational a, Rational b)
    {
        if (a.IsZero || b.IsOne)
        {
            return a;
        }

        if (a.IsOne || b.IsZero)
        {
            return b;
        }

        if (a._wide is null && b._wide is null)
        {
            var first = Integers.Gcd(a._numerator, b.SmallDenominator);
            var second = Integers.Gcd(b._numerator, a.SmallDenominator);
            if (TryMultiply(Cancel(a._numerator, first), Cancel(b._numerator, second), out var numerator)
                && TryMultiply(Cancel(a.SmallDenominator, second), Cancel(b.SmallDenominator, first), out var denominator))
            {
                return new(numerator, denominator);
            }
        }

        return MultiplyWide(a, b);
    }

    private static Rational MultiplyWide(Rational a, Rational b)
    {
        var first = b.IsInteger ? BigInteger.One : BigInteger.GreatestCommonDivisor(a.Numerator, b.Denominator);
        var second = a.IsInteger ? BigInteger.One : BigInteger.GreatestCommonDivisor(b.Numerator, a.Denominator);
        return FromReduced(
            Cancel(a.Numerator, first) * Cancel(b.Numerator, second),
            Cancel(a.Denominator, second) * Cancel(b.Denominator, first));
    }

    /// <summary>The divisor is mostly one, and a division is slow even then.</summary>
    private static long Cancel(long multiple, long divisor) => divisor == 1 ? multiple : multiple / divisor;

    private static BigInteger Cancel(BigInteger multiple, BigInteger divisor) => divisor.IsOne ? multiple : multiple / divisor;

    private static Rational FromReduced(BigInteger numerator, BigInteger denominator) =>
        numerator <= long.MaxValue && numerator > long.MinValue && denominator <= long.MaxValue
            ? new((long)numerator, (long)denominator)
            : new(new Wide(numerator, denominator));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAdd(long a, long b, out long sum)
    {
        sum = unchecked(a + b);
        return ((a ^ sum) & (b ^ sum)) >= 0 && sum != long.MinValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryMultiply(long a, long b, out long product)
    {
        product = unchecked(a * b);
        return (a == (int)a && b == (int)b) || (Integers.Multiply(a, b) == product && product != long.MinValue);
    }

    private sealed record Wide(BigInteger Numerator, BigInteger Denominator);
}
