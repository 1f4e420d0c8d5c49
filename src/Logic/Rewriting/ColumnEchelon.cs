namespace SmtRva.Logic;

/// <summary>
/// Hermite's normal form for a matrix whose columns belong to Ints and Reals. Any multiple of a Real's column may be added to
/// another, and a whole multiple of an Int's to an Int's. Neither changes the vectors that the columns together can make.
/// </summary>
internal sealed class ColumnEchelon
{
    private readonly Budget _budget;

    // The rows in the order of their treatment, each with the column whose first entry other than zero lies there.
    private readonly List<(int Row, Column? Pivot)> _steps = [];

    /// <param name="widths">
    /// One for each entry that counts; further entries are only carried along. Where the row's sum lies in a window, its width.
    /// Those rows go first, each time the one whose window holds the fewest multiples of its pivot.
    /// </param>
    /// <param name="columns">The columns, which are changed in place.</param>
    /// <param name="bystanders">Columns that are reduced by the others, and never added to them.</param>
    /// <param name="budget">Counts the work.</param>
    public ColumnEchelon(Rational?[] widths, IReadOnlyList<Column> columns, IReadOnlyList<Column> bystanders, Budget budget)
    {
        _budget = budget;
        var waiting = columns.ToList();
        var hasWindow = Enumerable.Range(0, widths.Length).ToLookup(row => widths[row] is not null);
        for (var windows = hasWindow[true].ToList(); windows.Count > 0; windows.Remove(_steps[^1].Row))
        {
            budget.Spend(windows.Count * waiting.Count / 4);
            Treat(windows.MinBy(row => StepOf(row) is { IsZero: false } step ? widths[row]!.Value / step : Rational.Zero));
        }

        foreach (var row in hasWindow[false])
        {
            Treat(row);
        }

        // Zero if a Real takes the row, or nothing is left in it: either way it leaves no choice to the Ints.
        Rational StepOf(int row) => waiting.Exists(column => !column.IsInt && !column.Entries[row].IsZero)
            ? Rational.Zero
            : waiting.Aggregate(Rational.Zero, (gcd, column) => Rational.Gcd(gcd, column.Entries[row]));

        void Treat(int row)
        {
            budget.Spend(1 + (columns.Count / 4));
            var pivot = Pivot(waiting, row);
            _steps.Add((row, pivot));
            if (pivot is not null)
            {
                waiting.Remove(pivot);
                foreach (var other in columns.Concat(bystanders).Where(other => other != pivot))
                {
                    Reduce(other, pivot, row);
                }
            }
        }
    }

    /// <summary>
    /// The least positive multiple of a vector that the columns can make: zero if they can make all, and null if none.
    /// </summary>
    public Rational? LeastMultiple(Rational[] vector)
    {
        var (rest, least) = (new Column(IsInt: false, [.. vector]), Rational.Zero);
        foreach (var (row, pivot) in _steps)
        {
            if (rest.Entries[row].IsZero)
            {
                continue;
            }

            if (pivot is null)
            {
                return null;
            }

            var times = rest.Entries[row] / pivot.Entries[row];
            least = pivot.IsInt ? CommonPeriod(least, times.Abs().Reciprocal()) : least;
            Subtract(rest, times, pivot);
        }

        return least;
    }

    /// <summary>The least common multiple of two periods, of which zero stands for any.</summary>
    public static Rational CommonPeriod(Rational a, Rational b) => a.IsZero || b.IsZero ? a + b : a * b / Rational.Gcd(a, b);

    /// <summary>A Real's column, or else the gcd of the Ints' by Euclid's algorithm.</summary>
    private Column? Pivot(List<Column> waiting, int row)
    {
        while (true)
        {
            var involved = waiting.FindAll(column => !column.Entries[row].IsZero);
            var least = involved.MinBy(column => (column.IsInt, column.Entries[row].Abs()));
            if (involved.Count < 2 || !least!.IsInt)
            {
                return least;
            }

            involved.Remove(least);
            involved.ForEach(other => Reduce(other, least, row));
        }
    }

    private void Reduce(Column column, Column pivot, int row)
    {
        if (!column.Entries[row].IsZero && (column.IsInt || !pivot.IsInt))
        {
            var times = column.Entries[row] / pivot.Entries[row];
            Subtract(column, pivot.IsInt ? (times + Rational.Of(1, 2)).Floor() : times, pivot);
        }
    }

    private void Subtract(Column column, Rational times, Column other)
    {
        _budget.Spend(1 + (column.Entries.Length / 4));
        for (var row = 0; row < column.Entries.Length; row++)
        {
            if (!other.Entries[row].IsZero)
            {
                column.Entries[row] -= times * other.Entries[row];
                _budget.Spend(column.Entries[row].IsSmall ? 1 : 10 + (column.Entries[row].Numerator.GetBitLength() / 16));
            }
        }
    }

    public sealed record Column(bool IsInt, Rational[] Entries);
}
