using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;

namespace SmtRva.Ground.Arithmetic;

/// <summary>Whole numbers of any size, end to end in one array of <see cref="Limbs"/>.</summary>
internal sealed class WideVector
{
    private ulong[] _limbs = [];
    private Buffer<Entry> _entries;
    private int _end;

    public int Count => _entries.Count;

    /// <summary>No number has more bits.</summary>
    public int Bits { get; private set; }

    public BigInteger this[int index] =>
        new BigInteger(MemoryMarshal.AsBytes(Magnitude(index)), isUnsigned: true) is var size && IsNegative(index) ? -size : size;

    public bool IsNegative(int index) => _entries[index].IsNegative;

    public ReadOnlySpan<ulong> Magnitude(int index) => _limbs.AsSpan(_entries[index].Start, _entries[index].Length);

    public void Clear() => (_entries.Count, _end, Bits) = (0, 0, 0);

    public void Add(long number)
    {
        Room(1)[0] = (ulong)Math.Abs(number);
        Commit(1, number < 0);
    }

    public void Add(BigInteger number)
    {
        Debug.Assert(BitConverter.IsLittleEndian, "Bytes and limbs are in the same order.");
        var size = BigInteger.Abs(number);
        var room = Room((size.GetByteCount(isUnsigned: true) + 7) / 8);
        size.TryWriteBytes(MemoryMarshal.AsBytes(room), out _, isUnsigned: true);
        Commit(room.Length, number.Sign < 0);
    }

    public void RemoveAt(int index)
    {
        _entries.Items[(index + 1)..].CopyTo(_entries.Items[index..]);
        _entries.Count--;
    }

    public void CopyFrom(WideVector other)
    {
        Growth.Reserve(ref _limbs, other._end);
        other._limbs.AsSpan(0, other._end).CopyTo(_limbs);
        (_entries.Count, _end, Bits) = (0, other._end, other.Bits);
        foreach (var entry in other._entries.Items)
        {
            _entries.Add(entry);
        }
    }

    /// <summary>
    /// Adds factors[0]·left[i] + factors[1]·right[j], unless that is zero, and says whether it did. Index −1 gives zero.
    /// </summary>
    public bool TryAddCombination(WideVector factors, WideVector left, int i, WideVector right, int j)
    {
        ReadOnlySpan<ulong> x = i < 0 ? [] : left.Magnitude(i), y = j < 0 ? [] : right.Magnitude(j);
        ReadOnlySpan<ulong> a = i < 0 ? [] : factors.Magnitude(0), b = j < 0 ? [] : factors.Magnitude(1);
        var isSecondNegative = j >= 0 && factors.IsNegative(1) != right.IsNegative(j);
        var isNegative = i < 0 ? isSecondNegative : factors.IsNegative(0) != left.IsNegative(i);
        var sum = Room(1 + Math.Max(a.Length + x.Length, b.Length + y.Length));
        Limbs.AddProduct(sum, a, x, subtracts: false);
        Limbs.AddProduct(sum, b, y, subtracts: isNegative != isSecondNegative);
        if ((long)sum[^1] < 0)
        {
            Limbs.Negate(sum);
            isNegative = !isNegative;
        }

        Commit(sum.Length, isNegative);
        var isZero = _entries.Items[^1].Length == 0;
        _entries.Count -= isZero ? 1 : 0;
        return !isZero;
    }

    /// <summary>
    /// Becomes another vector, which has no zero, divided by the gcd of its numbers. A few of them give a guess at that, and one
    /// that the guess does not divide a better one.
    /// </summary>
    public void BecomePrimitive(WideVector other)
    {
        if (other.Count == 0)
        {
            Clear();
            return;
        }

        var divisor = BigInteger.Abs(other[other.Count - 1]);
        for (var misfit = 0; misfit >= 0;)
        {
            divisor = BigInteger.GreatestCommonDivisor(divisor, other[misfit]);
            if (divisor.IsOne)
            {
                CopyFrom(other);
                return;
            }

            // A cheap look at one more number saves most of the restarts.
            divisor = misfit == 0 ? BigInteger.GreatestCommonDivisor(divisor, other[other.Count / 2]) : divisor;
            misfit = BecomeQuotient(other, divisor);
        }
    }

    /// <summary>Gives −1, or else the index of a number that the divisor does not divide.</summary>
    private int BecomeQuotient(WideVector other, BigInteger divisor)
    {
        var twos = (int)BigInteger.TrailingZeroCount(divisor);
        Clear();
        Add(divisor >> twos);
        Span<ulong> odd = _end <= 64 ? stackalloc ulong[_end] : new ulong[_end];
        Magnitude(0).CopyTo(odd);
        Clear();
        var inverse = Limbs.Inverse(odd[0]);
        for (var index = 0; index < other.Count; index++)
        {
            var number = other.Magnitude(index);
            var quotient = Room(number.Length);
            Limbs.ShiftRight(number, twos, quotient);
            if ((twos > 0 && Limbs.TrailingZeros(number) < twos) || !Limbs.TryDivide(quotient, odd, inverse))
            {
                return index;
            }

            Commit(quotient.Length, other.IsNegative(index));
        }

        return -1;
    }

    private Span<ulong> Room(int length)
    {
        Growth.Reserve(ref _limbs, _end + length);
        var room = _limbs.AsSpan(_end, length);
        room.Clear();
        return room;
    }

    private void Commit(int length, bool isNegative)
    {
        length = Limbs.Length(_limbs.AsSpan(_end, length));
        Bits = Math.Max(Bits, Limbs.BitLength(_limbs.AsSpan(_end, length)));
        _entries.Add(new(_end, length, isNegative));
        _end += length;
    }

    private readonly record struct Entry(int Start, int Length, bool IsNegative);
}
