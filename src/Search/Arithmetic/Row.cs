using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// A sparse equation Σ aᵢ·xᵢ = 0 with coprime whole coefficients, in the order of the unknowns' indices. The coefficients
/// are machine words as long as all fit. Their sizes tell beforehand whether a step can overflow, so the inner loop has
/// neither fractions nor checks.
/// </summary>
internal sealed class Row
{
    /// <summary>Two products of this many bits add up within a long.</summary>
    private const int NarrowBits = 62;

    /// <summary>About how much longer a step takes on big integers.</summary>
    private const int WideCost = 24;

    private int[] _unknowns = [];
    private long[] _narrow = [];
    private BigInteger[] _wide = [];

    // No coefficient has more bits.
    private int _bits;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Unknowns => _unknowns.AsSpan(0, Count);

    public bool IsNarrow => _bits <= NarrowBits;

    /// <summary>The work of one pass over the row, in steps on machine words.</summary>
    public long Cost => IsNarrow ? Count : (long)Count * WideCost * (1 + (_bits / 256));

    /// <summary>The row of the given unknowns, in any order, and whole coefficients.</summary>
    public static Row Of(int[] unknowns, Rational[] coefficients)
    {
        var row = new Row { _unknowns = unknowns, Count = unknowns.Length };
        row._wide = Array.ConvertAll(coefficients, static coefficient => coefficient.Numerator);
        Array.Sort(unknowns, row._wide);
        row.NormaliseWide();
        row._wide = row.IsNarrow ? [] : row._wide;
        return row;
    }

    /// <summary>The position of an unknown, or a negative number.</summary>
    public int Find(int unknown)
    {
        var unknowns = Unknowns;
        return unknowns.Length <= 64 ? unknowns.IndexOf(unknown) : unknowns.BinarySearch(unknown);
    }

    public bool IsPositive(int position) => IsNarrow ? _narrow[position] > 0 : _wide[position].Sign > 0;

    public Rational Coefficient(int position) => IsNarrow ? _narrow[position] : (Rational)_wide[position];

    /// <summary>How fast the unknown at one position changes with that at another, the rest being fixed.</summary>
    public Rational Rate(int of, int by) => IsNarrow ? Rational.Of(-_narrow[by], _narrow[of]) : Rational.Of(-_wide[by], _wide[of]);

    public void CopyFrom(Row other)
    {
        (Count, _bits) = (other.Count, other._bits);
        Arrays.Reserve(ref _unknowns, Count);
        other.Unknowns.CopyTo(_unknowns);
        if (IsNarrow)
        {
            Arrays.Reserve(ref _narrow, Count);
            other._narrow.AsSpan(0, Count).CopyTo(_narrow);
        }
        else
        {
            Arrays.Reserve(ref _wide, Count);
            other._wide.AsSpan(0, Count).CopyTo(_wide);
        }
    }

    /// <summary>Becomes the combination of two other rows in which the unknown cancels.</summary>
    public void Combine(Row target, Row source, int unknown, Fill fill)
    {
        var (inTarget, inSource) = (target.Find(unknown), source.Find(unknown));
        Arrays.Reserve(ref _unknowns, target.Count + source.Count);
        (fill.Gained.Count, fill.Lost.Count) = (0, 0);
        if (target.IsNarrow && source.IsNarrow)
        {
            var (a, b) = (source._narrow[inSource], -target._narrow[inTarget]);
            if (Integers.Gcd(a, b) is > 1 and var common)
            {
                (a, b) = (a / common, b / common);
            }

            if (BitsOf(a) + target._bits <= NarrowBits && BitsOf(b) + source._bits <= NarrowBits)
            {
                Arrays.Reserve(ref _narrow, target.Count + source.Count);
                Merge<long>(new(a, target.Unknowns, target._narrow), new(b, source.Unknowns, source._narrow), _narrow, fill);
                NormaliseNarrow();
                return;
            }
        }

        CombineWide(target, inTarget, source, inSource, fill);
    }

    private static int BitsOf(long value) => 64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(value));

    private void CombineWide(Row target, int inTarget, Row source, int inSource, Fill fill)
    {
        var (left, right) = (target.Widened(), source.Widened());
        var common = BigInteger.GreatestCommonDivisor(left[inTarget], right[inSource]);
        var (a, b) = (right[inSource] / common, -left[inTarget] / common);
        Arrays.Reserve(ref _wide, target.Count + source.Count);
        Merge<BigInteger>(new(a, target.Unknowns, left), new(b, source.Unknowns, right), _wide, fill);
        NormaliseWide();
    }

    private BigInteger[] Widened()
    {
        Arrays.Reserve(ref _wide, Count);
        for (var position = 0; IsNarrow && position < Count; position++)
        {
            _wide[position] = _narrow[position];
        }

        return _wide;
    }

    private void Merge<T>(Multiple<T> left, Multiple<T> right, T[] sums, Fill fill)
        where T : struct, IBinaryInteger<T>
    {
        var unknowns = _unknowns;
        var (count, next) = (0, 0);
        for (var position = 0; position < right.Unknowns.Length; position++)
        {
            var unknown = right.Unknowns[position];
            for (; next < left.Unknowns.Length && left.Unknowns[next] < unknown; next++, count++)
            {
                (unknowns[count], sums[count]) = (left.Unknowns[next], left[next]);
            }

            var sum = right[position];
            if (next < left.Unknowns.Length && left.Unknowns[next] == unknown)
            {
                sum += left[next++];
            }
            else
            {
                fill.Gained.Add(unknown);
            }

            if (T.IsZero(sum))
            {
                fill.Lost.Add(unknown);
            }
            else
            {
                (unknowns[count], sums[count]) = (unknown, sum);
                count++;
            }
        }

        for (; next < left.Unknowns.Length; next++, count++)
        {
            (unknowns[count], sums[count]) = (left.Unknowns[next], left[next]);
        }

        Count = count;
    }

    private void NormaliseNarrow()
    {
        var coefficients = _narrow.AsSpan(0, Count);
        var (common, union) = (0L, 0L);
        foreach (var coefficient in coefficients)
        {
            union |= Math.Abs(coefficient);
            common = common == 1 ? 1 : Integers.Gcd(coefficient, common);
        }

        if (common > 1)
        {
            union /= common;
            foreach (ref var coefficient in coefficients)
            {
                coefficient /= common;
            }
        }

        _bits = BitsOf(union);
        if (!IsNarrow)
        {
            _bits = 0;
            Widened();
            _bits = NarrowBits + 1;
        }
    }

    private void NormaliseWide()
    {
        var coefficients = _wide.AsSpan(0, Count);
        var common = BigInteger.Zero;
        for (var position = 0; position < Count && !common.IsOne; position++)
        {
            common = BigInteger.GreatestCommonDivisor(common, coefficients[position]);
        }

        _bits = 0;
        foreach (ref var coefficient in coefficients)
        {
            coefficient = common.IsOne ? coefficient : coefficient / common;
            _bits = Math.Max(_bits, (int)BigInteger.Abs(coefficient).GetBitLength());
        }

        if (IsNarrow)
        {
            Arrays.Reserve(ref _narrow, Count);
            for (var position = 0; position < Count; position++)
            {
                _narrow[position] = (long)coefficients[position];
            }
        }
    }

    /// <summary>The unknowns that a combination has beyond its target row, and those of the target that it lacks.</summary>
    internal sealed class Fill
    {
        public Buffer<int> Gained;
        public Buffer<int> Lost;
    }

    private readonly ref struct Multiple<T>(T factor, ReadOnlySpan<int> unknowns, T[] coefficients)
        where T : struct, IBinaryInteger<T>
    {
        public ReadOnlySpan<int> Unknowns { get; } = unknowns;

        public T this[int position] => factor * coefficients[position];
    }
}
