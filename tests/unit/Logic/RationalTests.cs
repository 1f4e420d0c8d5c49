using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Tests.Logic;

internal sealed class RationalTests
{
    private static readonly BigInteger[] Magnitudes =
        [1, 2, 3, 6, int.MaxValue, 1L << 32, (1L << 62) + 1, long.MaxValue, BigInteger.One << 63, (BigInteger.One << 64) + 2];

    private static readonly (BigInteger Top, BigInteger Bottom)[] Fractions =
        [(0, 1), .. Magnitudes.SelectMany(top => Magnitudes.SelectMany(bottom => new[] { (top, bottom), (-top, bottom) }))];

    [Test]
    public void Arithmetic_is_exact_on_both_sides_of_every_overflow()
    {
        var wrong = Fractions.SelectMany(a => Fractions.Select(b => (a, b))).Where(static pair =>
        {
            var ((p, q), (r, s)) = pair;
            var (a, b) = (Rational.Of(p, q), Rational.Of(r, s));
            return !IsFraction(a + b, (p * s) + (r * q), q * s) || !IsFraction(a - b, (p * s) - (r * q), q * s)
                || !IsFraction(a * b, p * r, q * s)
                || (!r.IsZero && !IsFraction(a / b, p * s, q * r)) || Math.Sign(a.CompareTo(b)) != ((p * s) - (r * q)).Sign;
        });
        Assert.That(wrong, Is.Empty);
    }

    [Test]
    public void A_number_lies_between_its_floor_and_its_ceiling()
    {
        foreach (var value in Fractions.Select(static f => Rational.Of(f.Top, f.Bottom)))
        {
            Assert.That(value.Floor().IsInteger && value.Floor() <= value && value < value.Floor() + 1, $"{value}");
            Assert.That(value.Ceiling() - value.Floor(), Is.EqualTo(value.IsInteger ? Rational.Zero : Rational.One));
        }
    }

    [Test]
    public void The_product_of_two_words_is_that_of_the_numbers()
    {
        long[] words = [0, 1, -1, int.MinValue, uint.MaxValue, -(1L << 32), 0x7654_3210_FEDC_BA98, long.MaxValue, long.MinValue];
        var pairs = words.SelectMany(a => words.Select(b => (a, b)));
        Assert.That(pairs.Where(static p => Integers.Multiply(p.a, p.b) != (Int128)p.a * p.b), Is.Empty);
    }

    [Test]
    public void The_gcd_of_two_words_is_that_of_the_numbers()
    {
        long[] factors = [0, 1, -1, 2, 12, -35, 1 << 20, 3 << 28, int.MaxValue, 1_134_903_170, 1_836_311_903];
        long[] words = [long.MaxValue, .. factors.SelectMany(a => factors.Select(b => a * b))];
        var pairs = words.SelectMany(a => words.Select(b => (a, b)));
        Assert.That(pairs.Where(static p => Integers.Gcd(p.a, p.b) != BigInteger.GreatestCommonDivisor(p.a, p.b)), Is.Empty);
    }

    // Equality also shows that the result is in lowest terms and in the small form where it fits.
    private static bool IsFraction(Rational value, BigInteger top, BigInteger bottom) =>
        value.Numerator * bottom == top * value.Denominator && value == Rational.Of(top, bottom);
}
