using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>A least upper or greatest lower bound. The value is null if there is none.</summary>
internal readonly record struct Optimum(Rational? Value, bool IsAttained)
{
    /// <summary>If a limit stopped the search, all that is known of the bound. An end that is null is infinite.</summary>
    public (Rational? Least, Rational? Greatest)? Range { get; private init; }

    public Optimum Negated => Range is var (least, greatest) ? Between(-greatest, -least) : this with { Value = -Value };

    public static Optimum Between(Rational? least, Rational? greatest) => new() { Range = (least, greatest) };
}
