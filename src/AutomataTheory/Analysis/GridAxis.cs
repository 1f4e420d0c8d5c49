using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>So many half-open intervals of a variable, each 2^Scale long, of which the first starts at First·2^Scale.</summary>
internal sealed record GridAxis(Variable Variable, int Scale, BigInteger First, int Count)
{
    public Rational CellSize => PowerOfTwo(Scale);

    /// <summary>
    /// The finest grid that covers [low, high] with about so many cells at most. No cell of an Int is shorter than 1.
    /// </summary>
    public static GridAxis Covering(Variable variable, Rational low, Rational high, int cells)
    {
        var least = (high - low) / cells;
        var scale = (int)(least.Numerator.GetBitLength() - least.Denominator.GetBitLength());
        scale = Math.Max(PowerOfTwo(scale) < least ? scale + 1 : scale, variable.Sort == Sort.Real ? int.MinValue : 0);
        var (first, last) = ((low / PowerOfTwo(scale)).Floor().Numerator, (high / PowerOfTwo(scale)).Floor().Numerator);
        return new(variable, scale, first, (int)(last - first) + 1);
    }

    /// <summary>The place of the sign in a word that is long enough for every cell.</summary>
    public int SignPlace => Scale + (int)Math.Max(First.GetBitLength(), (First + Count).GetBitLength());

    private static Rational PowerOfTwo(int exponent) =>
        exponent >= 0 ? BigInteger.One << exponent : Rational.Of(BigInteger.One, BigInteger.One << -exponent);
}
