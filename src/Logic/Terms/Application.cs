using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>A function on its arguments: a formula for a Bool, and otherwise a primary.</summary>
/// <remarks>An application whose sort is Bool stands only in its <see cref="Predicate"/>.</remarks>
internal sealed class Application : Primary
{
    internal Application(Function function, ImmutableArray<Node> arguments)
        : base(function.Range) =>
        (Function, Arguments, Traits) = (function, arguments, function.Traits | TraitsOf(arguments.AsSpan()));

    public Function Function { get; }

    public ImmutableArray<Node> Arguments { get; }

    public override IEnumerable<Node> Children => Arguments;

    /// <summary>The application that a term is, whatever its sort, or null.</summary>
    public static Application? In(Node term) => term as Application ?? (term as Predicate)?.Application;

    internal override int ShapeHash() => Hash.Mix(HashOf(Arguments.AsSpan()), Function.GetHashCode());

    internal override bool HasShapeOf(Node other) =>
        other is Application that && that.Function == Function && that.Arguments.AsSpan().SequenceEqual(Arguments.AsSpan());
}

/// <summary>A linear term as one node, so that it can be an argument. It never stands inside another linear term.</summary>
internal sealed class PackedSum : Primary
{
    internal PackedSum(LinearTerm term)
        : base(term.IsIntegral ? Sort.Int : Sort.Real) => (Term, Traits) = (term, term.Traits);

    public LinearTerm Term { get; }

    public override IEnumerable<Node> Children => Term.Primaries;

    internal override int ShapeHash() => Term.GetHashCode();

    internal override bool HasShapeOf(Node other) => other is PackedSum sum && sum.Term.Equals(Term);
}

/// <summary>An application of sort Bool as a formula.</summary>
internal sealed class Predicate : Formula
{
    internal Predicate(Application application) => (Application, Traits) = (application, application.Traits);

    public Application Application { get; }

    public override IEnumerable<Node> Children => [Application];

    internal override int ShapeHash() => Application.GetHashCode();

    internal override bool HasShapeOf(Node other) => other is Predicate predicate && predicate.Application == Application;
}

/// <summary>The equality of two terms of a sort beyond arithmetic, the older one first.</summary>
internal sealed class Identity : Formula
{
    internal Identity(Primary left, Primary right) => (Left, Right, Traits) = (left, right, left.Traits | right.Traits);

    public Primary Left { get; }

    public Primary Right { get; }

    public override IEnumerable<Node> Children => [Left, Right];

    internal override int ShapeHash() => HashOf(Left, Right);

    internal override bool HasShapeOf(Node other) => other is Identity that && that.Left == Left && that.Right == Right;
}
