using System.Numerics;
using System.Runtime.CompilerServices;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Schoolbook arithmetic on natural numbers in spans of 64-bit limbs, the lowest first. Nothing is allocated, which for numbers
/// of a few limbs is most of what <see cref="BigInteger"/> costs.
/// </summary>
internal static class Limbs
{
    public static int BitLength(ReadOnlySpan<ulong> number) =>
        number.IsEmpty ? 0 : (64 * number.Length) - BitOperations.LeadingZeroCount(number[^1]);

    /// <summary>The length without leading zeros.</summary>
    public static int Length(ReadOnlySpan<ulong> number)
    {
        var length = number.Length;
        while (length > 0 && number[length - 1] == 0)
        {
            length--;
        }

        return length;
    }

    /// <summary>Adds or subtracts a product, in two's complement. The sum must have room for it.</summary>
    public static void AddProduct(Span<ulong> sum, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, bool subtracts)
    {
        for (var place = 0; place < a.Length; place++)
        {
            _ = subtracts ? SubtractMultiple(sum[place..], a[place], b) : AddMultiple(sum[place..], a[place], b);
        }
    }

    public static void Negate(Span<ulong> number)
    {
        var carry = 1UL;
        foreach (ref var limb in number)
        {
            limb = unchecked(~limb + carry);
            carry = limb == 0 ? carry : 0;
        }
    }

    public static int TrailingZeros(ReadOnlySpan<ulong> positive)
    {
        var place = positive.IndexOfAnyExcept(0UL);
        return (64 * place) + BitOperations.TrailingZeroCount(positive[place]);
    }

    /// <summary>Writes as many limbs of number / 2^bits as the result has.</summary>
    public static void ShiftRight(ReadOnlySpan<ulong> number, int bits, Span<ulong> result)
    {
        var (skipped, shift) = Math.DivRem(bits, 64);
        for (var place = 0; place < result.Length; place++)
        {
            var low = place + skipped < number.Length ? number[place + skipped] : 0;
            var high = place + skipped + 1 < number.Length ? number[place + skipped + 1] : 0;
            result[place] = (low >> shift) | (high << 1 << (63 - shift));
        }
    }

    /// <summary>The inverse of an odd limb modulo 2⁶⁴. Each of Newton's steps doubles the right bits.</summary>
    public static ulong Inverse(ulong odd)
    {
        var inverse = odd;
        for (var bits = 3; bits < 64; bits *= 2)
        {
            inverse = unchecked(inverse * (2 - (odd * inverse)));
        }

        return inverse;
    }

    /// <summary>
    /// Divides from the low end (Jebelean, 1993), which needs no trial digits, and says whether that left nothing. If so, the
    /// number has become the quotient.
    /// </summary>
    public static bool TryDivide(Span<ulong> number, ReadOnlySpan<ulong> odd, ulong inverse)
    {
        var length = number.Length - odd.Length + 1;
        for (var place = 0; place < length; place++)
        {
            var digit = unchecked(number[place] * inverse);
            if (SubtractMultiple(number[place..], digit, odd) != 0)
            {
                return false;
            }

            number[place] = digit;
        }

        return length > 0 && Length(number[length..]) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AddMultiple(Span<ulong> sum, ulong factor, ReadOnlySpan<ulong> number)
    {
        var (carry, place) = (0UL, 0);
        for (; place < number.Length; place++)
        {
            var high = Integers.Multiply(factor, number[place], out var low);
            var (added, old) = (unchecked(low + carry), sum[place]);
            var total = sum[place] = unchecked(old + added);
            carry = high + (added < carry ? 1UL : 0) + (total < old ? 1UL : 0);
        }

        for (; carry != 0 && place < sum.Length; place++)
        {
            carry = (sum[place] = unchecked(sum[place] + carry)) < carry ? 1UL : 0;
        }

        return carry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SubtractMultiple(Span<ulong> rest, ulong factor, ReadOnlySpan<ulong> number)
    {
        var (borrow, place) = (0UL, 0);
        for (; place < number.Length; place++)
        {
            var high = Integers.Multiply(factor, number[place], out var low);
            var (taken, old) = (unchecked(low + borrow), rest[place]);
            rest[place] = unchecked(old - taken);
            borrow = high + (taken < borrow ? 1UL : 0) + (old < taken ? 1UL : 0);
        }

        for (; borrow != 0 && place < rest.Length; place++)
        {
            var old = rest[place];
            (rest[place], borrow) = (unchecked(old - borrow), old < borrow ? 1UL : 0);
        }

        return borrow;
    }
}
