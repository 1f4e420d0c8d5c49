using System.Diagnostics.CodeAnalysis;

namespace SmtRva.Logic;

/// <summary>
/// An immutable value of any sort; a theory adds its own by a subclass. Values of one sort are ordered, the same on every run.
/// </summary>
[SuppressMessage("Design", "CA1036", Justification = "The order only sorts; it has no meaning that operators should suggest.")]
internal abstract partial class Value : IEquatable<Value>, IComparable<Value>
{
    public static Value False { get; } = new Number(0);

    public static Value True { get; } = new Number(1);

    public Rational AsNumber => ((Number)this).Amount;

    public bool IsTrue => !AsNumber.IsZero;

    public static Value Of(bool truth) => truth ? True : False;

    public static Value Of(Rational number) => new Number(number);

    public int CompareTo(Value? other) => ReferenceEquals(this, other) ? 0
        : other?.GetType() == GetType() ? CompareToLike(other)
        : this is Element ? -1 : 1;

    public bool Equals(Value? other) => other?.GetHashCode() == GetHashCode() && CompareTo(other) == 0;

    public sealed override bool Equals(object? obj) => Equals(obj as Value);

    public abstract override int GetHashCode();

    /// <summary>Compares with a value of the same class. Only the elements of a candidate meet values of another.</summary>
    protected abstract int CompareToLike(Value other);

    private static int Compare(IEnumerable<Value> first, IEnumerable<Value> second) =>
        first.Zip(second, static (a, b) => a.CompareTo(b)).FirstOrDefault(static order => order != 0) is not 0 and var order
            ? order
            : first.Count().CompareTo(second.Count());

    /// <summary>An Int or a Real, or a Bool as 0 or 1.</summary>
    public sealed class Number(Rational amount) : Value
    {
        public Rational Amount => amount;

        public override int GetHashCode() => amount.GetHashCode();

        protected override int CompareToLike(Value other) => amount.CompareTo(other.AsNumber);
    }

    /// <summary>A value of a declared sort, which is nothing but its number.</summary>
    public sealed class Element(DeclaredSort sort, int index) : Value
    {
        public DeclaredSort Sort => sort;

        public int Index => index;

        public override int GetHashCode() => index;

        protected override int CompareToLike(Value other) => index.CompareTo(((Element)other).Index);
    }
}
