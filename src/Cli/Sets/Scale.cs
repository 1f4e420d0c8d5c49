using System.Globalization;
using System.Numerics;
using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Cli;

/// <summary>The part of an axis to show.</summary>
internal readonly record struct Window(Rational Low, Rational High);

/// <summary>
/// An axis of a plot: its cells, its ticks, and where they are between its ends, 0 and 1. Only places are rounded.
/// </summary>
internal sealed class Scale
{
    /// <summary>With between half as many and so many cells, a cell is a pixel or two.</summary>
    private const int MostCells = 640;

    /// <summary>The integers of a window with more than so many would touch, and are drawn as a stretch.</summary>
    private const int MostDots = 160;

    private const int Precision = 1 << 20;

    private readonly Rational _low, _span;

    public Scale(Variable constant, Window window)
    {
        var isInt = constant.Sort == Sort.Int;
        var (low, high) = isInt ? (window.Low.Floor(), window.High.Ceiling()) : (window.Low, window.High);
        Grid = GridAxis.Covering(constant, low, high, MostCells);
        (_low, _span) = (low - Overhang, high - low + (2 * Overhang));
    }

    public GridAxis Grid { get; }

    public string Name => Grid.Variable.Name;

    /// <summary>Whether each cell is one integer, with room around it.</summary>
    public bool IsDiscrete => Grid is { Variable.Sort.IsInt: true, Scale: 0, Count: <= MostDots };

    // An integer stands in the middle of its cell.
    private Rational Overhang => Grid.Variable.Sort == Sort.Int ? Rational.Of(1, 2) : 0;

    /// <summary>Where a cell starts, which is where the one before it ends.</summary>
    public double Edge(int cell) => Math.Clamp(Place(((Grid.First + cell) * Grid.CellSize) - Overhang), 0, 1);

    /// <summary>The multiples of a round number, as many as fit.</summary>
    /// <param name="room">How many labels of a given length there is room for.</param>
    public List<(double Place, string Label)> Ticks(Func<int, int> room)
    {
        var exponent = (int)Math.Floor(BigInteger.Log10(_span.Numerator) - BigInteger.Log10(_span.Denominator)) - 1;
        for (exponent = Math.Max(exponent, Grid.Variable.Sort == Sort.Int ? 0 : exponent); ; exponent++)
        {
            foreach (var factor in (int[])[1, 2, 5])
            {
                var ticks = Multiples(factor, exponent).ToList();
                if (ticks.Count <= 1 || ticks.Count <= room(ticks.Max(static tick => tick.Label.Length)))
                {
                    return ticks;
                }
            }
        }
    }

    private static string Label(BigInteger digits, int decimals)
    {
        var text = BigInteger.Abs(digits).ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        return (digits.Sign < 0 ? "\u2212" : "") + (decimals == 0 ? text : text.Insert(text.Length - decimals, "."));
    }

    private IEnumerable<(double Place, string Label)> Multiples(int factor, int exponent)
    {
        var decimals = Math.Max(-exponent, 0);
        var (digits, unit) =
            (factor * BigInteger.Pow(10, exponent + decimals), Rational.Of(BigInteger.One, BigInteger.Pow(10, decimals)));
        var step = digits * unit;
        for (var count = (_low / step).Ceiling().Numerator; count * step <= _low + _span; count++)
        {
            yield return (Place(count * step), Label(count * digits, decimals));
        }
    }

    private double Place(Rational value) => (double)((value - _low) / _span * Precision).Floor().Numerator / Precision;
}
