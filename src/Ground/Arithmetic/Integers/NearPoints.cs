using SmtRva.Logic;
using static SmtRva.Ground.Arithmetic.InnerEllipsoid;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Lists the whole points near the centre of an ellipsoid, roughly by their distance in its norm: the lattice is reduced by the
/// LLL algorithm in floating point, and then enumerated with linear pruning (Schnorr and Euchner, 1994).
/// </summary>
internal sealed class NearPoints
{
    /// <summary>Along a basis vector shorter than this only the nearest point is tried, as its neighbours are alike.</summary>
    private const double ShortVector = 0.1;

    private const double ExchangeFactor = 0.99, Widening = 1.2;
    private const int FlopsPerUnit = 24;

    private readonly Budget _budget;

    // Each basis vector in the original coordinates, and under the shape, where the k-th has only k + 1 entries.
    private readonly double[][] _basis;
    private readonly double[][] _images;

    // By the number of coefficients still to choose, the image of the way that is left to the centre.
    private readonly double[][] _rests;
    private readonly double[] _coefficients;
    private readonly int _shortCount;

    public NearPoints(InnerEllipsoid ellipsoid, Budget budget)
    {
        var indices = Enumerable.Range(0, ellipsoid.Centre.Length).ToArray();
        (_budget, _coefficients) = (budget, new double[indices.Length]);
        _basis = Array.ConvertAll(indices, k => Array.ConvertAll(indices, place => place == k ? 1.0 : 0));
        _images = Array.ConvertAll(indices, k => Array.ConvertAll(ellipsoid.Shape, row => row[k]));
        _rests = [.. indices.Select(k => new double[k]), Array.ConvertAll(ellipsoid.Shape, row => Dot(row, ellipsoid.Centre))];
        Reduce();
        _shortCount = indices.TakeWhile(k => Math.Abs(_images[k][k]) < ShortVector).Count();
    }

    /// <summary>The first point up to some squared distance that satisfies all rows, or null.</summary>
    public double[]? FirstWithin((double[] Normal, double Limit)[] rows, double farthest)
    {
        var reduced = Array.ConvertAll(rows, row => (Array.ConvertAll(_basis, vector => Dot(vector, row.Normal)), row.Limit));
        for (var square = farthest / 32; square <= farthest; square *= Widening)
        {
            if (TryChoose(_basis.Length - 1, 0, square, reduced))
            {
                var point = new double[_basis.Length];
                foreach (var (index, vector) in _basis.Index())
                {
                    AddMultiple(point, _coefficients[index], vector);
                }

                return point;
            }
        }

        return null;
    }

    private bool TryChoose(int k, double spent, double square, (double[] Normal, double Limit)[] rows)
    {
        if (k < 0)
        {
            var broken = Array.FindIndex(rows, row => !(Dot(row.Normal, _coefficients) <= row.Limit));
            _budget.Spend((2 + broken) * _basis.Length / 8);
            return broken < 0;
        }

        var (image, rest) = (_images[k], _rests[k + 1]);
        var allowed = square * Math.Min(1, (_basis.Length - k + 4.0) / (_basis.Length - _shortCount + 1));
        var ideal = rest[k] / image[k];
        var (value, stride) = (Math.Round(ideal), ideal > Math.Round(ideal) ? 1.0 : -1.0);
        for (; ; (value, stride) = (value + stride, -stride - Math.Sign(stride)))
        {
            _budget.Spend(1 + (2 * k / FlopsPerUnit));
            var miss = (ideal - value) * image[k];
            if (!(spent + (miss * miss) <= allowed))
            {
                return false;
            }

            _coefficients[k] = value;
            rest.AsSpan(0, k).CopyTo(_rests[k]);
            AddMultiple(_rests[k], -value, image.AsSpan(0, k));
            if (TryChoose(k - 1, spent + (miss * miss), square, rows) is var isFound && (isFound || k < _shortCount))
            {
                return isFound;
            }
        }
    }

    private void Reduce()
    {
        for (var k = 1; k < _basis.Length;)
        {
            ReduceSize(k, k - 1);
            var (before, above, own) = (_images[k - 1][k - 1], _images[k][k - 1], _images[k][k]);
            if ((above * above) + (own * own) < ExchangeFactor * before * before)
            {
                Exchange(k);
                k = Math.Max(1, k - 1);
                continue;
            }

            for (var l = k - 2; l >= 0; l--)
            {
                ReduceSize(k, l);
            }

            _budget.Spend(1 + (k / 4));
            k++;
        }
    }

    private void ReduceSize(int k, int l)
    {
        if (Math.Round(_images[k][l] / _images[l][l]) is var quotient and not 0)
        {
            _budget.Spend(1 + ((l + _basis.Length) / FlopsPerUnit));
            AddMultiple(_images[k], -quotient, _images[l].AsSpan(0, l + 1));
            AddMultiple(_basis[k], -quotient, _basis[l]);
        }
    }

    /// <summary>Exchanges vector k with the one before it, and rotates all images until they form a triangle again.</summary>
    private void Exchange(int k)
    {
        _budget.Spend(2 + (4 * (_basis.Length - k) / FlopsPerUnit));
        (_basis[k], _basis[k - 1], _images[k], _images[k - 1]) = (_basis[k - 1], _basis[k], _images[k - 1], _images[k]);
        var (x, y) = (_images[k - 1][k - 1], _images[k - 1][k]);
        var length = Math.Sqrt((x * x) + (y * y));
        var (cos, sin) = (x / length, y / length);
        for (var index = k - 1; index <= _images.Length; index++)
        {
            var vector = index < _images.Length ? _images[index] : _rests[^1];
            (vector[k - 1], vector[k]) = ((cos * vector[k - 1]) + (sin * vector[k]), (cos * vector[k]) - (sin * vector[k - 1]));
        }

        _images[k - 1][k] = 0;
    }
}
