using System.Runtime.CompilerServices;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>Real + Delta·δ for a positive infinitesimal δ, which turns x &lt; c into x ≤ c − δ.</summary>
internal readonly struct DeltaRational(Rational real, Rational delta = default)
{
    public readonly Rational Real = real;
    public readonly Rational Delta = delta;

    public bool IsInteger => Real.IsInteger && Delta.IsZero;

    public int Sign => Real.IsZero ? Delta.Sign : Real.Sign;

    public static DeltaRational operator +(in DeltaRational a, in DeltaRational b) => new(a.Real + b.Real, a.Delta + b.Delta);

    public static DeltaRational operator -(in DeltaRational a, in DeltaRational b) => new(a.Real - b.Real, a.Delta - b.Delta);

    public static DeltaRational operator *(in Rational factor, in DeltaRational a) => new(factor * a.Real, factor * a.Delta);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(in DeltaRational other) => Real.CompareTo(other.Real) is var order and not 0
        ? order
        : Delta.CompareTo(other.Delta);

    /// <summary>This number plus <c>factor · other</c>.</summary>
    public DeltaRational PlusMultiple(in Rational factor, in DeltaRational other) =>
        new(Real + (factor * other.Real), other.Delta.IsZero ? Delta : Delta + (factor * other.Delta));

    public Rational Floor() => Real.IsInteger && Delta.Sign < 0 ? Real - 1 : Real.Floor();

    public Rational Ceiling() => Real.IsInteger && Delta.Sign > 0 ? Real + 1 : Real.Ceiling();

    public Rational At(Rational delta) => Real + (Delta * delta);

    public override string ToString() => Delta.IsZero ? $"{Real}" : $"{Real} + {Delta}δ";
}
