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
    private WideVector? _wide;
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
        if (Array.TrueForAll(coefficients, static coefficient => coefficient.IsSmall && coefficient.Abs() < 1L << NarrowBits))
        {
            row._narrow = Array.ConvertAll(coefficients, static coefficient => (long)coefficient.Numerator);
            row.NormaliseNarrow();
        }
        else
        {
            var numbers = new WideVector();
            Array.ForEach(coefficients, coefficient => numbers.Add(coefficient.Numerator));
            row.Store(numbers);
        }

        return row;
    }

    /// <summary>The work on one entry when the two rows are combined, in steps on machine words.</summary>
    public int CostBeside(Row other) => _bits + other._bits > NarrowBits
        ? 10 + (_bits * other._bits / 4096) + ((_bits + other._bits) / 64)
        : _bits > 4 ? 3 : 1;

    /// <summary>The position of an unknown, or a negative number.</summary>
    public int Find(int unknown)
    {
        var unknowns = Unknowns;
        return unknowns.Length <= 128 ? unknowns.IndexOf(unknown) : unknowns.BinarySearch(unknown);
    }

    public bool IsPositive(int position) => IsNarrow ? _narrow[position] > 0 : !_wide!.IsNegative(position);

    /// <summary>The size of a coefficient, roughly and in proportion to the others: at least one, and below 2³⁰.</summary>
    public long Magnitude(int position)
    {
        var shift = Math.Max(0, _bits - 30);
        var top = 0UL;
        Limbs.ShiftRight(IsNarrow ? [(ulong)Math.Abs(_narrow[position])] : _wide!.Magnitude(position), shift, new(ref top));
        return Math.Max(1, (long)top);
    }

    public Rational Coefficient(int position) => IsNarrow ? _narrow[position] : (Rational)_wide![position];

    /// <summary>How fast the unknown at one position changes with that at another, the rest being fixed.</summary>
    public Rational Rate(int of, int by) =>
        IsNarrow ? Rational.Of(-_narrow[by], _narrow[of]) : Rational.Of(-_wide![by], _wide[of]);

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
            (_wide ??= new()).CopyFrom(other._wide!);
        }
    }

    /// <summary>Leaves out an unknown, which is not the only one.</summary>
    public void Remove(int unknown)
    {
        var place = Find(unknown);
        Unknowns[(place + 1)..].CopyTo(_unknowns.AsSpan(place));
        Count--;
        if (IsNarrow)
        {
            _narrow.AsSpan(place + 1, Count - place).CopyTo(_narrow.AsSpan(place));
            NormaliseNarrow();
            return;
        }

        var rest = _wide!;
        rest.RemoveAt(place);
        _wide = null;
        Store(rest);
    }

    /// <summary>Becomes the combination of two other rows in which the unknown cancels.</summary>
    public void Combine(Row target, Row source, int unknown, Fill fill)
    {
        var (inTarget, inSource) = (target.Find(unknown), source.Find(unknown));
        Growth.Reserve(ref _unknowns, target.Count + source.Count);
        (fill.Gained.Count, fill.Lost.Count) = (0, 0);
        fill.Factors.Clear();
        if (target.IsNarrow && source.IsNarrow)
        {
            var (a, b) = (source._narrow[inSource], -target._narrow[inTarget]);
            if (Integers.Gcd(a, b) is > 1 and var common)
            {
                (a, b) = (a / common, b / common);
            }

            if (BitsOf(a) + target._bits < NarrowBits && BitsOf(b) + source._bits < NarrowBits)
            {
                MergeNarrow(a, target, b, source, fill);
                NormaliseNarrow();
                return;
            }

            fill.Factors.Add(a);
            fill.Factors.Add(b);
        }
        else
        {
            var (a, b) = (source.Widened()[inSource], -target.Widened()[inTarget]);
            var common = BigInteger.GreatestCommonDivisor(a, b);
            fill.Factors.Add(a / common);
            fill.Factors.Add(b / common);
        }

        MergeWide(target, source, fill);
        Store(fill.Sums);
    }

    private static int BitsOf(long value) => 64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(value));

    private WideVector Widened()
    {
        _wide ??= new();
        if (IsNarrow)
        {
            _wide.Clear();
            foreach (var coefficient in _narrow.AsSpan(0, Count))
            {
                _wide.Add(coefficient);
            }
        }

        return _wide;
    }

    private void MergeNarrow(long a, Row target, long b, Row source, Fill fill)
    {
        Growth.Reserve(ref _narrow, target.Count + source.Count);
        ReadOnlySpan<int> left = target.Unknowns, right = source.Unknowns;
        var (unknowns, sums, x, y) = (_unknowns, _narrow, target._narrow, source._narrow);
        var (count, next) = (0, 0);
        for (var position = 0; position < right.Length; position++)
        {
            var unknown = right[position];
            for (; next < left.Length && left[next] < unknown; next++, count++)
            {
                (unknowns[count], sums[count]) = (left[next], a * x[next]);
            }

            var sum = b * y[position];
            if (next < left.Length && left[next] == unknown)
            {
                sum += a * x[next++];
            }
            else
            {
                fill.Gained.Add(unknown);
            }

            if (sum == 0)
            {
                fill.Lost.Add(unknown);
            }
            else
            {
                (unknowns[count], sums[count]) = (unknown, sum);
                count++;
            }
        }

        for (; next < left.Length; next++, count++)
        {
            (unknowns[count], sums[count]) = (left[next], a * x[next]);
        }

        Count = count;
    }

    private void MergeWide(Row target, Row source, Fill fill)
    {
        var (x, y) = (target.Widened(), source.Widened());
        fill.Sums.Clear();
        Count = 0;
        for (var (i, j) = (0, 0); i < target.Count || j < source.Count;)
        {
            var left = i < target.Count ? target._unknowns[i] : int.MaxValue;
            var right = j < source.Count ? source._unknowns[j] : int.MaxValue;
            if (right < left)
            {
                fill.Gained.Add(right);
            }

            if (fill.Sums.TryAddCombination(fill.Factors, x, left <= right ? i++ : -1, y, right <= left ? j++ : -1))
            {
                _unknowns[Count++] = Math.Min(left, right);
            }
            else
            {
                fill.Lost.Add(left);
            }
        }
    }

    private void NormaliseNarrow()
    {
        var coefficients = _narrow.AsSpan(0, Count);
        var (common, union) = (0L, 0L);
        for (var position = Count - 1; position >= 0 && common != 1; position--)
        {
            common = Integers.Gcd(coefficients[position], common);
        }

        foreach (var coefficient in coefficients)
        {
            // A magnitude without a branch.
            union |= (coefficient ^ (coefficient >> 63)) - (coefficient >> 63);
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

    /// <summary>Takes coefficients, less their common divisor, in the narrowest form that holds them.</summary>
    private void Store(WideVector coefficients)
    {
        (_wide ??= new()).BecomePrimitive(coefficients);
        _bits = _wide.Bits;
        Growth.Reserve(ref _narrow, IsNarrow ? Count : 0);
        for (var position = 0; IsNarrow && position < Count; position++)
        {
            _narrow[position] = (_wide.IsNegative(position) ? -1 : 1) * (long)_wide.Magnitude(position)[0];
        }
    }

    /// <summary>
    /// The unknowns that a combination has beyond its target row, those of the target that it lacks, and scratch to make it in.
    /// </summary>
    internal sealed class Fill
    {
        public Buffer<int> Gained;
        public Buffer<int> Lost;

        public WideVector Factors { get; } = new();

        public WideVector Sums { get; } = new();
    }
}
