namespace SmtRva.Logic;

/// <summary>One end of an interval, which belongs to it unless it is open.</summary>
internal readonly record struct Endpoint(Rational Value, bool IsOpen = false);

/// <summary>A convex set of rationals. A missing end is infinite, so the default is the whole line.</summary>
internal readonly record struct Interval(Endpoint? Lower, Endpoint? Upper)
{
    public bool IsEmpty => (Lower, Upper) is ({ } lower, { } upper)
        && (lower.Value > upper.Value || (lower.Value == upper.Value && (lower.IsOpen || upper.IsOpen)));

    /// <summary>The only member, if there is exactly one.</summary>
    public Rational? Point => Lower is { IsOpen: false } lower && Lower == Upper ? lower.Value : null;

    /// <summary>The floors of the members.</summary>
    public Interval Floors => new(
        Lower is { } lower ? new(lower.Value.Floor()) : null,
        Upper is { } upper ? new(upper.IsOpen ? upper.Value.Ceiling() - 1 : upper.Value.Floor()) : null);

    /// <summary>The hull of the integers in it.</summary>
    public Interval Integers => new((-Rational.One * (-Rational.One * this).Floors).Lower, Floors.Upper);

    public static Interval Between(Rational lower, Rational upper) => new(new(lower), new(upper));

    /// <summary>The values that an inequation, a negated inequation or an equation allows its sum; otherwise null.</summary>
    public static Interval? AllowedBy(Formula literal) => literal switch
    {
        Inequation atom => new Interval(null, new(atom.Constant, atom.IsStrict)),
        Not { Operand: Inequation { Sum.HasReal: true } atom } => new Interval(new(atom.Constant, !atom.IsStrict), null),
        Not { Operand: Inequation atom } => new Interval(new(atom.Constant + 1), null),
        Equation atom => Between(atom.Constant, atom.Constant),
        _ => null,
    };

    public static Interval operator +(Interval a, Interval b) => new(Add(a.Lower, b.Lower), Add(a.Upper, b.Upper));

    /// <summary>The image under a factor other than zero.</summary>
    public static Interval operator *(Rational factor, Interval a) =>
        factor.Sign > 0
            ? new(Scale(factor, a.Lower), Scale(factor, a.Upper))
            : new(Scale(factor, a.Upper), Scale(factor, a.Lower));

    public Interval Intersect(Interval other) =>
        new(IsTighter(Lower, other.Lower, 1) ? Lower : other.Lower, IsTighter(Upper, other.Upper, -1) ? Upper : other.Upper);

    public Interval Hull(Interval other) =>
        new(IsTighter(Lower, other.Lower, 1) ? other.Lower : Lower, IsTighter(Upper, other.Upper, -1) ? other.Upper : Upper);

    public bool Contains(Rational value) => !Intersect(Between(value, value)).IsEmpty;

    /// <summary>The truth of an atom if it is the same for all these values of its sum.</summary>
    public bool? Decides(Atom atom) => this switch
    {
        { Point: { } point } => atom.HoldsAt(point),
        _ when AllowedBy(atom) is { } allowed && Intersect(allowed).IsEmpty => false,
        ({ } lower, { } upper) when atom is Congruence { Modulus: var modulus }
            && lower.Value + (atom.Constant - lower.Value).Mod(modulus) > upper.Value => false,
        _ when AllowedBy(!atom) is { } allowed && Intersect(allowed).IsEmpty => true,
        _ => null,
    };

    /// <summary>A simple member: zero, or else an integer, if it has one.</summary>
    public Rational Sample() => (Integers, Lower, Upper) switch
    {
        _ when Contains(Rational.Zero) => Rational.Zero,
        ({ IsEmpty: true }, { } lower, { } upper) => (lower.Value + upper.Value) / 2,
        ({ Lower: { Value.Sign: > 0 } least }, _, _) => least.Value,
        var (integers, _, _) => integers.Upper?.Value ?? Rational.Zero,
    };

    private static Endpoint? Add(Endpoint? a, Endpoint? b) =>
        (a, b) is ({ } x, { } y) ? new(x.Value + y.Value, x.IsOpen || y.IsOpen) : null;

    private static Endpoint? Scale(Rational factor, Endpoint? end) => end is { } e ? e with { Value = factor * e.Value } : null;

    private static bool IsTighter(Endpoint? a, Endpoint? b, int inwards) =>
        a is { } x && (b is not { } y || (x.Value == y.Value ? x.IsOpen : (x.Value - y.Value).Sign == inwards));
}
