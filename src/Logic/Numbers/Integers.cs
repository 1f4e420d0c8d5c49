using System.Numerics;
using System.Runtime.CompilerServices;

namespace SmtRva.Logic;

/// <summary>The integer operations that <see cref="BigInteger"/> lacks. Every divisor and modulus is positive.</summary>
internal static class Integers
{
    public static BigInteger FloorDivide(BigInteger dividend, BigInteger divisor)
    {
        var (quotient, remainder) = BigInteger.DivRem(dividend, divisor);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>The residue in [0, modulus).</summary>
    public static BigInteger Mod(BigInteger value, BigInteger modulus)
    {
        var remainder = value % modulus;
        return remainder.Sign < 0 ? remainder + modulus : remainder;
    }

    /// <summary>The residue in (-modulus/2, modulus/2].</summary>
    public static BigInteger NearestResidue(BigInteger value, BigInteger modulus)
    {
        var residue = Mod(value, modulus);
        return residue * 2 > modulus ? residue - modulus : residue;
    }

    /// <summary>The greatest common divisor of two words of any sign, neither <see cref="long.MinValue"/>.</summary>
    public static long Gcd(long a, long b)
    {
        (a, b) = (Math.Abs(a), Math.Abs(b));
        (a, b) = a < b ? (b, a) : (a, b);
        if (b <= 1 || (a %= b) == 0)
        {
            return b == 0 ? a : b;
        }

        // Euclid's step has evened the sizes, and from here Stein's shifts (1967) are faster.
        var twos = BitOperations.TrailingZeroCount(a | b);
        a >>= BitOperations.TrailingZeroCount(a);
        for (b >>= BitOperations.TrailingZeroCount(b); a != b;)
        {
            var difference = a - b;
            var sign = difference >> 63;
            (a, b) = (((difference ^ sign) - sign) >> BitOperations.TrailingZeroCount(difference), b + (difference & sign));
        }

        return a << twos;
    }

    /// <summary>The high word of a product. On the baseline instruction set, Math.BigMul would call a slow routine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Multiply(ulong a, ulong b, out ulong low)
    {
        low = unchecked(a * b);
        var first = ((a >> 32) * (uint)b) + (((ulong)(uint)a * (uint)b) >> 32);
        var second = ((uint)a * (b >> 32)) + (uint)first;
        return ((a >> 32) * (b >> 32)) + (first >> 32) + (second >> 32);
    }

    /// <summary>The whole product of two words of any sign.</summary>
    public static Int128 Multiply(long a, long b) => unchecked(
        new(Multiply((ulong)a, (ulong)b, out var low) - (ulong)((a >> 63) & b) - (ulong)((b >> 63) & a), low));

    public static BigInteger Lcm(BigInteger a, BigInteger b) => a / BigInteger.GreatestCommonDivisor(a, b) * b;

    /// <summary>Bézout's identity: <c>a·X + b·Y = Gcd ≥ 0</c>, for a and b of any sign.</summary>
    public static (BigInteger Gcd, BigInteger X, BigInteger Y) ExtendedGcd(BigInteger a, BigInteger b)
    {
        BigInteger x = 1, y = 0, nextX = 0, nextY = 1;
        while (!b.IsZero)
        {
            var quotient = a / b;
            (a, b) = (b, a - (quotient * b));
            (x, nextX) = (nextX, x - (quotient * nextX));
            (y, nextY) = (nextY, y - (quotient * nextY));
        }

        return a.Sign < 0 ? (-a, -x, -y) : (a, x, y);
    }

    /// <summary>The inverse in [0, modulus) of a value that is coprime to the modulus.</summary>
    public static BigInteger Inverse(BigInteger value, BigInteger modulus) => Mod(ExtendedGcd(value, modulus).X, modulus);
}
