using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Covers the finitely many values of a term that is made of constants and <c>ite</c>: an interval, and a filter with a
/// bit for each residue that the whole part of a value may have.
/// </summary>
internal sealed record ValueSet(Rational Least, Rational Greatest, BigInteger Residues)
{
    /// <summary>Enough to tell apart the locations of a sizeable program.</summary>
    private const int Modulus = 1024;

    private static BigInteger AllResidues => BigInteger.MinusOne;

    public static ValueSet Of(Rational value) => new(value, value, BigInteger.One << ResidueOf(value));

    public bool MayContain(Rational value) => Least <= value && value <= Greatest && !(Residues >> ResidueOf(value)).IsEven;

    public ValueSet Union(ValueSet other) =>
        new(Rational.Min(Least, other.Least), Rational.Max(Greatest, other.Greatest), Residues | other.Residues);

    /// <summary>Covers a + factor·b for all a of this set and b of the other.</summary>
    public ValueSet PlusMultiple(Rational factor, ValueSet other)
    {
        if (factor.IsOne && Least.IsZero && Greatest.IsZero)
        {
            return other;
        }

        var (low, high) = factor.Sign > 0 ? (other.Least, other.Greatest) : (other.Greatest, other.Least);
        return new(Least + (factor * low), Greatest + (factor * high), AllResidues);
    }

    private static int ResidueOf(Rational value) => (int)(value.Floor().Numerator & (Modulus - 1));
}
