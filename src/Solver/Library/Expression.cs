using System.Collections.Immutable;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva;

/// <summary>
/// A linear term, such as <c>2 * x - y / 3 + 1</c>. Arithmetic is exact, and Int and Real symbols mix freely. An expression is
/// immutable and belongs to no solver, so any threads may share it.
/// </summary>
public class Expression
{
    private readonly Func<Translation, LinearTerm>? _translate;

    private Expression(ImmutableHashSet<Symbol> symbols, Func<Translation, LinearTerm> translate) =>
        (Symbols, _translate) = (symbols, translate);

    private protected Expression() => Symbols = [];

    internal ImmutableHashSet<Symbol> Symbols { get; private protected init; }

    /// <summary>A constant.</summary>
    public static implicit operator Expression(long value) => (Fraction)value;

    /// <summary>A constant.</summary>
    public static implicit operator Expression(BigInteger value) => (Fraction)value;

    /// <summary>A constant.</summary>
    public static implicit operator Expression(Fraction value) => new([], _ => LinearTerm.Of(value.Value));

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression left, Expression right) =>
        new(Both(left, right), t => t.Of(left) + t.Of(right));

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression left, Expression right) =>
        new(Both(left, right), t => t.Of(left) - t.Of(right));

    /// <summary>The opposite.</summary>
    public static Expression operator -(Expression operand) => -1 * operand;

    /// <summary>A multiple.</summary>
    public static Expression operator *(Fraction factor, Expression operand)
    {
        ArgumentNullException.ThrowIfNull(operand);
        return new(operand.Symbols, t => factor.Value * t.Of(operand));
    }

    /// <summary>A multiple.</summary>
    public static Expression operator *(Expression operand, Fraction factor) => factor * operand;

    /// <summary>The exact quotient, even of an Int. Use <see cref="Floor"/> to round it.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static Expression operator /(Expression dividend, Fraction divisor) =>
        new Fraction(divisor.Value.Reciprocal()) * dividend;

    /// <summary>The condition that the left side is less.</summary>
    public static Condition operator <(Expression left, Expression right) =>
        new(Both(left, right), t => t.Factory.Less(t.Of(left), t.Of(right)));

    /// <summary>The condition that the left side is not greater.</summary>
    public static Condition operator <=(Expression left, Expression right) => !(right < left);

    /// <summary>The condition that the left side is greater.</summary>
    public static Condition operator >(Expression left, Expression right) => right < left;

    /// <summary>The condition that the left side is not less.</summary>
    public static Condition operator >=(Expression left, Expression right) => !(left < right);

    /// <summary>The condition that this has the same value as another expression.</summary>
    public Condition EqualTo(Expression other) => new(Both(this, other), t => t.Factory.Equal(t.Of(this), t.Of(other)));

    /// <summary>The greatest integer that is not greater than this.</summary>
    public Expression Floor() => new(Symbols, t => t.Factory.Floor(t.Of(this)));

    /// <summary>What is left in [0, modulus) when a whole multiple of the modulus is taken away, from an Int or a Real.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The modulus is not positive.</exception>
    public Expression Mod(Fraction modulus)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(modulus, 0);
        var m = modulus.Value;
        return new(Symbols, t => t.Of(this) is var term && term.IsIntegral && m.IsInteger
            ? t.Factory.Mod(term, m.Numerator)
            : term - (m * t.Factory.Floor(term / m)));
    }

    internal static Expression Choose(Condition condition, Expression then, Expression otherwise) => new(
        Translation.Union(condition.Symbols, Both(then, otherwise)),
        t => t.Factory.Ite(t.Of(condition), t.Of(then), t.Of(otherwise)));

    internal virtual LinearTerm Translate(Translation translation) => _translate!(translation);

    private static ImmutableHashSet<Symbol> Both(Expression left, Expression right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return Translation.Union(left.Symbols, right.Symbols);
    }
}
