using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Dikin's ellipsoid at the analytic centre of a polyhedron (Sonnevend, 1985), in floating point: it lies inside, and has much
/// the same shape. Newton's method finds the point where the product of all slacks is greatest, and a weak pull towards the
/// origin keeps that finite.
/// </summary>
internal sealed class InnerEllipsoid
{
    /// <summary>About how far the centre may go along a ray.</summary>
    private const double Reach = 1e5;

    private const int Iterations = 60, Bisections = 24, FlopsPerUnit = 24;

    private readonly (double[] Normal, double Limit)[] _rows;

    /// <param name="rows">Each says that normal · x ≤ limit.</param>
    /// <param name="start">A point strictly inside.</param>
    /// <param name="budget">Pays for the work.</param>
    public InnerEllipsoid((double[] Normal, double Limit)[] rows, double[] start, Budget budget)
    {
        (_rows, Centre, Shape) = (rows, start, [.. start.Select(_ => new double[start.Length])]);
        for (var iteration = 0; iteration < Iterations && TryImprove(); iteration++)
        {
            budget.Spend(3L * rows.Length * (start.Length + Bisections) * start.Length / FlopsPerUnit);
        }
    }

    public double[] Centre { get; }

    /// <summary>The rows of an upper triangular matrix that maps the ellipsoid to a ball of radius one.</summary>
    public double[][] Shape { get; }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var place = 0; place < a.Length; place++)
        {
            sum += a[place] * b[place];
        }

        return sum;
    }

    public static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> vector)
    {
        for (var place = 0; place < vector.Length; place++)
        {
            sum[place] += factor * vector[place];
        }
    }

    /// <summary>One step of Newton's method, unless the centre is close enough.</summary>
    private bool TryImprove()
    {
        var slacks = Array.ConvertAll(_rows, row => row.Limit - Dot(row.Normal, Centre));
        var step = Array.ConvertAll(Centre, static x => -x / (Reach * Reach));
        foreach (var (index, row) in Shape.Index())
        {
            Array.Clear(row);
            row[index] = 1 / Reach;
        }

        foreach (var (index, row) in _rows.Index())
        {
            AddMultiple(step, -1 / slacks[index], row.Normal);
            Absorb(Array.ConvertAll(row.Normal, entry => entry / slacks[index]));
        }

        if (!(Solve(step) > 0.01))
        {
            return false;
        }

        AddMultiple(Centre, BestLength(step, slacks), step);
        return true;
    }

    /// <summary>Adds the square of a row to that of the shape by Givens rotations, which keep more digits.</summary>
    private void Absorb(double[] row)
    {
        for (var k = 0; k < row.Length; k++)
        {
            var pivot = Shape[k];
            var length = Math.Sqrt((pivot[k] * pivot[k]) + (row[k] * row[k]));
            var (cos, sin) = (pivot[k] / length, row[k] / length);
            for (var place = sin == 0 ? row.Length : k; place < row.Length; place++)
            {
                var (x, y) = (pivot[place], row[place]);
                (pivot[place], row[place]) = ((cos * x) + (sin * y), (cos * y) - (sin * x));
            }
        }
    }

    /// <summary>Turns the downhill gradient into Newton's step, and gives the square of its length under the shape.</summary>
    private double Solve(double[] vector)
    {
        for (var k = 0; k < vector.Length; k++)
        {
            vector[k] /= Shape[k][k];
            AddMultiple(vector.AsSpan(k + 1), -vector[k], Shape[k].AsSpan(k + 1));
        }

        var square = Dot(vector, vector);
        for (var k = vector.Length - 1; k >= 0; k--)
        {
            vector[k] = (vector[k] - Dot(Shape[k].AsSpan(k + 1), vector.AsSpan(k + 1))) / Shape[k][k];
        }

        return square;
    }

    private double BestLength(double[] step, double[] slacks)
    {
        var rates = _rows.Select((row, index) => Dot(row.Normal, step) / slacks[index]).ToArray();
        var (pull, stiffness) = (Dot(Centre, step) / (Reach * Reach), Dot(step, step) / (Reach * Reach));
        var (low, high) = (0.0, 0.95 / Math.Max(rates.Max(), 0.05));
        for (var round = 0; round < Bisections; round++)
        {
            var middle = (low + high) / 2;
            var slope = pull + (middle * stiffness) + rates.Sum(rate => rate / (1 - (middle * rate)));
            (low, high) = slope < 0 ? (middle, high) : (low, middle);
        }

        return low;
    }
}
