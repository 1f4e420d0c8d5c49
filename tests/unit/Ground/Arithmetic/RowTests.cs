using System.Numerics;
using SmtRva.Ground.Arithmetic;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class RowTests
{
    private const int Width = 7;

    [Test]
    public void A_combination_is_the_primitive_one_at_any_size([Values(8, 31, 62, 64, 65, 128, 700, 5000)] int bits)
    {
        var (random, combined, fill) = (new Random(bits), new Row(), new Row.Fill());
        for (var round = 0; round < (bits > 1000 ? 10 : 300); round++)
        {
            // The second row is the first modulo a number, which so divides their combination.
            var (first, modulus) = (Numbers(bits), Numbers(bits)[0]);
            var second = first.Zip(Numbers(bits), (a, b) => a + (modulus * b)).ToArray();
            if (second[0].IsZero)
            {
                continue;
            }

            combined.Combine(RowOf(first), RowOf(second), 0, fill);
            var expected = first.Zip(second, (a, b) => (a * second[0]) - (b * first[0])).ToArray();
            AssertIsPrimitivePartOf(expected, combined);
            if (combined.Count > 1)
            {
                expected[combined.Unknowns[0]] = 0;
                combined.Remove(combined.Unknowns[0]);
                AssertIsPrimitivePartOf(expected, combined);
            }
        }

        BigInteger[] Numbers(int size) =>
            [.. Enumerable.Range(0, Width).Select(index => index > 0 && random.Next(4) == 0 ? 0 : Number(size))];

        // Runs of ones and of zeros make carries travel.
        BigInteger Number(int size) => ((2 * random.Next(2)) - 1) * (random.Next(3) switch
        {
            0 => (BigInteger.One << size) - random.Next(2),
            1 => (BigInteger)random.NextInt64(1, 1L << Math.Min(size, 62)) << random.Next(size),
            _ => 1 + (BigInteger.Pow(random.Next(1 << 20, int.MaxValue), size / 8) % (BigInteger.One << size)),
        });
    }

    private static void AssertIsPrimitivePartOf(BigInteger[] numbers, Row row)
    {
        Assert.That(row.Unknowns.ToArray(), Is.EqualTo(Enumerable.Range(0, Width).Where(index => !numbers[index].IsZero)));
        var (divisor, expected) = (numbers.Aggregate(BigInteger.GreatestCommonDivisor), numbers.Where(static n => !n.IsZero));
        Assert.That(
            Enumerable.Range(0, row.Count).Select(place => row.Coefficient(place).Numerator * row.Coefficient(0).Sign),
            Is.EqualTo(expected.Select(number => number / divisor * expected.First().Sign)));
    }

    private static Row RowOf(BigInteger[] numbers) => Row.Of(
        [.. Enumerable.Range(0, Width).Where(index => !numbers[index].IsZero)],
        [.. numbers.Where(static number => !number.IsZero).Select(static number => (Rational)number)]);
}
