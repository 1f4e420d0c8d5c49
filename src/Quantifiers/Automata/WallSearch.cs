using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>Finds by bisection how far a term can grow before it meets a solution of some formulas, the obstacle.</summary>
internal sealed class WallSearch(
    LinearTerm direction, IReadOnlyList<Formula> obstacle, FormulaFactory factory, IAutomatonOracle oracle, Budget budget)
{
    /// <summary>Bisection of Reals stops at so many steps to the unit. That tells apart everyday fractions.</summary>
    private const int RealResolution = 1 << 12;

    /// <summary>Most walls are near, so the first probes are too.</summary>
    private const int StrideGrowth = 8;

    /// <summary>An upper bound on the term that excludes the obstacle, given a value up to which there is none.</summary>
    public Formula From(Rational clear)
    {
        if (Hit(factory.True) is not { } blocked)
        {
            return factory.True;
        }

        var resolution = direction.HasReal ? RealResolution : 1;
        for (var stride = Rational.One; Probe(stride) is var middle && middle > clear; stride *= StrideGrowth)
        {
            (clear, blocked) = Hit(Wall(middle, isStrict: false)) is { } nearer ? (clear, nearer) : (middle, blocked);
        }

        var edge = Simplest(clear, blocked);
        Formula[] guesses = direction.HasReal ? [Wall(edge, isStrict: false), Wall(edge, isStrict: true)] : [];
        return Array.Find(guesses, wall => Hit(wall) is null) ?? Wall(clear, isStrict: false);

        Rational Probe(Rational stride) =>
            (Rational.Min(clear + stride, (clear + blocked) / 2) * resolution).Floor() / resolution;
    }

    /// <summary>The fraction with the least denominator in a closed interval, by continued fractions.</summary>
    private static Rational Simplest(Rational low, Rational high) => low.Ceiling() <= high
        ? low.Ceiling()
        : low.Floor() + Simplest((high - low.Floor()).Reciprocal(), (low - low.Floor()).Reciprocal()).Reciprocal();

    private Formula Wall(Rational place, bool isStrict) => factory.BelowZero(direction - place, isStrict);

    /// <summary>The term's value at some point of the obstacle behind the wall, if there is one.</summary>
    private Rational? Hit(Formula wall) =>
        oracle.Decide([.. obstacle, wall], budget) is Verdict.Sat(var model) ? new Evaluator(model).ValueOf(direction) : null;
}
