using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// A sparse equation Σ aᵢ·xᵢ = 0 with coprime whole coefficients, in the order of the unknowns' indices. The coefficients
/// are machine words as long as all fit. Their sizes tell beforehand whether a step can overflow, so the inner loop has
/// neither fractions nor checks.
/// </summary>
internal sealed class Row
{
    /// <summary>The most bits of a coefficient that is kept in a machine word.</summary>
    private const int NarrowBits = 62;

    private int[] _unknowns = [];
    private long[] _narrow = [];
    private BigInteger[] _wide = [];

    // Scratch for products of words that need two.
    private Int128[] _double = [];

    private int _bits;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Unknowns => _unknowns.AsSpan(0, Count);

    /// <summary>No coefficient has more bits.</summary>
    public int Bits => _bits;

    public bool IsNarrow => _bits <= NarrowBits;

    /// <summary>The work of one pass over the row, in steps on machine words.</summary>
    public long Cost => (long)Count * CostBeside(this);

    /// <summary>The row of the given unknowns, in any order, and whole coefficients.</summary>
    public static Row Of(int[] unknowns, Rational[] coefficients)
    {
        Array.Sort(unknowns, coefficients);
        var row = new Row { _unknowns = unknowns, Count = unknowns.Length };
        row.Store<BigInteger>(Array.ConvertAll(coefficients, static coefficient => coefficient.Numerator));
        return row;
    }

    /// <summary>The work on one entry when the two rows are combined, in steps on machine words.</summary>
    public int CostBeside(Row other) => !IsNarrow || !other.IsNarrow ? 40 * (1 + ((_bits + other._bits) / 256))
        : _bits + other._bits > NarrowBits ? 8
        : _bits > 4 ? 3 : 1;

    /// <summary>The position of an unknown, or a negative number.</summary>
    public int Find(int unknown)
    {
        var unknowns = Unknowns;
        return unknowns.Length <= 128 ? unknowns.IndexOf(unknown) : unknowns.BinarySearch(unknown);
    }

    public bool IsPositive(int position) => IsNarrow ? _narrow[position] > 0 : _wide[position].Sign > 0;

    /// <summary>The size of a coefficient, roughly and in proportion to the others: at least one, and below 2³⁰.</summary>
    public long Magnitude(int position)
    {
        var shift = Math.Max(0, _bits - 30);
        return Math.Max(1, IsNarrow ? Math.Abs(_narrow[position]) >> shift : (long)(BigInteger.Abs(_wide[position]) >> shift));
    }

    public Rational Coefficient(int position) => IsNarrow ? _narrow[position] : (Rational)_wide[position];

    /// <summary>How fast the unknown at one position changes with that at another, the rest being fixed.</summary>
    public Rational Rate(int of, int by) =>
        IsNarrow ? Rational.Of(-_narrow[by], _narrow[of]) : Rational.Of(-_wide[by], _wide[of]);

    public void CopyFrom(Row other)
    {
        (Count, _bits) = (other.Count, other._bits);
        Growth.Reserve(ref _unknowns, Count);
        other.Unknowns.CopyTo(_unknowns);
        if (IsNarrow)
        {
            Growth.Reserve(ref _narrow, Count);
            other._narrow.AsSpan(0, Count).CopyTo(_narrow);
        }
        else
        {
            Growth.Reserve(ref _wide, Count);
            other._wide.AsSpan(0, Count).CopyTo(_wide);
        }
    }

    /// <summary>Becomes the combination of two other rows in which the unknown cancels.</summary>
    public void Combine(Row target, Row source, int unknown, Fill fill)
    {
        var (inTarget, inSource) = (target.Find(unknown), source.Find(unknown));
        Growth.Reserve(ref _unknowns, target.Count + source.Count);
        (fill.Gained.Count, fill.Lost.Count) = (0, 0);
        if (target.IsNarrow && source.IsNarrow)
        {
            var (a, b) = (source._narrow[inSource], -target._narrow[inTarget]);
            if (Integers.Gcd(a, b) is > 1 and var common)
            {
                (a, b) = (a / common, b / common);
            }

            var size = target.Count + source.Count;
            if (BitsOf(a) + target._bits < NarrowBits && BitsOf(b) + source._bits < NarrowBits)
            {
                Growth.Reserve(ref _narrow, size);
                Merge<long, long>(new(a, target, target._narrow), new(b, source, source._narrow), _narrow, fill);
                NormaliseNarrow();
            }
            else
            {
                Growth.Reserve(ref _double, size);
                Merge<long, Int128>(new(a, target, target._narrow), new(b, source, source._narrow), _double, fill);
                Store(_double.AsSpan(0, Count));
            }
        }
        else
        {
            CombineWide(target, inTarget, source, inSource, fill);
        }
    }

    private static int BitsOf(long value) => 64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(value));

    private void CombineWide(Row target, int inTarget, Row source, int inSource, Fill fill)
    {
        var (left, right) = (target.Widened(), source.Widened());
        var common = BigInteger.GreatestCommonDivisor(left[inTarget], right[inSource]);
        var (a, b) = (right[inSource] / common, -left[inTarget] / common);
        Growth.Reserve(ref _wide, target.Count + source.Count);
        Merge<BigInteger, BigInteger>(new(a, target, left), new(b, source, right), _wide, fill);
        Store(_wide.AsSpan(0, Count));
    }

    private BigInteger[] Widened()
    {
        Growth.Reserve(ref _wide, Count);
        for (var position = 0; IsNarrow && position < Count; position++)
        {
            _wide[position] = _narrow[position];
        }

        return _wide;
    }

    private void Merge<TEntry, T>(Multiple<TEntry, T> left, Multiple<TEntry, T> right, T[] sums, Fill fill)
        where TEntry : struct, IBinaryInteger<TEntry>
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
    }

    /// <summary>Takes coefficients of a wider type, less their common divisor, in the narrowest form that holds them.</summary>
    private void Store<T>(Span<T> coefficients)
        where T : struct, IBinaryInteger<T>
    {
        DivideByGcd(coefficients);
        _bits = 0;
        foreach (var coefficient in coefficients)
        {
            _bits = Math.Max(_bits, T.Abs(coefficient).GetShortestBitLength());
        }

        if (IsNarrow)
        {
            Convert(coefficients, ref _narrow);
        }
        else
        {
            Convert(coefficients, ref _wide);
        }
    }

    private static void Convert<TFrom, TTo>(Span<TFrom> from, ref TTo[] to)
        where TFrom : struct, IBinaryInteger<TFrom>
        where TTo : struct, IBinaryInteger<TTo>
    {
        Growth.Reserve(ref to, from.Length);
        for (var position = 0; position < from.Length; position++)
        {
            to[position] = TTo.CreateTruncating(from[position]);
        }
    }

    /// <summary>
    /// Divides each by the gcd of those before it, and makes up for it in the rare case that the gcd then falls.
    /// </summary>
    private static void DivideByGcd<T>(Span<T> values)
        where T : struct, IBinaryInteger<T>
    {
        var common = Gcd(values[^1], values[0]);
        for (var position = 0; position < values.Length && common != T.One; position++)
        {
            var (quotient, remainder) = T.DivRem(values[position], common);
            if (!T.IsZero(remainder))
            {
                var smaller = Gcd(common, remainder);
                var factor = common / smaller;
                foreach (ref var earlier in values[..position])
                {
                    earlier *= factor;
                }

                (common, quotient) = (smaller, values[position] / smaller);
            }

            values[position] = quotient;
        }

        static T Gcd(T a, T b) =>
            T.CreateTruncating(BigInteger.GreatestCommonDivisor(BigInteger.CreateTruncating(a), BigInteger.CreateTruncating(b)));
    }

    /// <summary>The unknowns that a combination has beyond its target row, and those of the target that it lacks.</summary>
    internal sealed class Fill
    {
        public Buffer<int> Gained;
        public Buffer<int> Lost;
    }

    private readonly ref struct Multiple<TEntry, T>(T factor, Row row, TEntry[] coefficients)
        where TEntry : struct, IBinaryInteger<TEntry>
        where T : struct, IBinaryInteger<T>
    {
        public ReadOnlySpan<int> Unknowns { get; } = row.Unknowns;

        public T this[int position] => factor * T.CreateTruncating(coefficients[position]);
    }
}
