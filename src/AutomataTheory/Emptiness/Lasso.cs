using System.Collections.Immutable;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>An ultimately periodic word, which spells a vector of rationals. A letter has one digit for each track.</summary>
/// <param name="Digits">The letters before the separator.</param>
/// <param name="Separator">The letter read with the separator: the signs if low digits come first, otherwise unused.</param>
/// <param name="Stem">The fraction's letters before its loop.</param>
/// <param name="Loop">The letters that then repeat for ever; at least one.</param>
internal sealed record Lasso(List<bool[]> Digits, bool[] Separator, List<bool[]> Stem, List<bool[]> Loop)
{
    /// <summary>The values that the word gives to those of the tracks that are variables.</summary>
    public Model Decode(ImmutableArray<Primary> tracks, DigitOrder order)
    {
        List<bool[]> signFirst = order == DigitOrder.HighFirst ? Digits : [Separator, .. Enumerable.Reverse(Digits)];
        var model = new Model();
        for (var track = 0; track < tracks.Length; track++)
        {
            if (tracks[track] is Variable variable)
            {
                var isNegative = signFirst is [var signs, ..] && signs[track];
                var whole = Number(signFirst, track) - (isNegative ? BigInteger.One << signFirst.Count : 0);
                model[variable] = variable.Sort switch
                {
                    { IsBool: true } => (order == DigitOrder.HighFirst ? isNegative : !whole.IsEven) ? 1 : 0,
                    { IsInt: true } => whole,
                    _ => whole + Fraction(track),
                };
            }
        }

        return model;
    }

    private Rational Fraction(int track)
    {
        var repeating = Rational.Of(Number(Loop, track), (BigInteger.One << Loop.Count) - 1);
        return (Number(Stem, track) + repeating) / (BigInteger.One << Stem.Count);
    }

    private static BigInteger Number(List<bool[]> letters, int track) =>
        letters.Aggregate(BigInteger.Zero, (number, letter) => (number << 1) + (letter[track] ? 1 : 0));
}
