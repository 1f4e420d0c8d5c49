using System.Numerics;

namespace SmtRva.Logic;

/// <summary>
/// A term that is no sum: a variable, one of three piecewise linear operators, or an <see cref="Application"/>. A linear term
/// multiplies numeric ones by coefficients.
/// </summary>
internal abstract class Primary(Sort sort) : Node
{
    public Sort Sort { get; } = sort;
}

/// <summary>A constant or a bound variable. The name is for people: two variables of one name are still two.</summary>
internal sealed class Variable : Primary
{
    internal Variable(string name, Sort sort)
        : base(sort)
    {
        (Name, Traits) = (name, sort.Traits);
        SetFreeVariables(VariableSet.Of(this));
    }

    public string Name { get; }

    /// <summary>For a Bool, its one formula. Engines know it by that node, which must never be made twice.</summary>
    public Proposition? Proposition { get; internal set; }

    public override IEnumerable<Node> Children => [];

    /// <summary>The variable that a term is, whatever its sort, or null.</summary>
    public static Variable? In(Node term) => term as Variable ?? (term as Proposition)?.Variable;

    internal override int ShapeHash() => GetHashCode();

    internal override bool HasShapeOf(Node other) => other == this;
}

/// <summary>The greatest integer not above the argument: <c>to_int</c>, and <c>div</c> as ⌊t / m⌋.</summary>
internal sealed class Floor : Primary
{
    internal Floor(LinearTerm argument)
        : base(Sort.Int) => (Argument, Traits) = (argument, argument.Traits | Traits.Rounding);

    public LinearTerm Argument { get; }

    public override IEnumerable<Node> Children => Argument.Primaries;

    internal override int ShapeHash() => Argument.GetHashCode();

    internal override bool HasShapeOf(Node other) => other is Floor floor && floor.Argument.Equals(Argument);
}

/// <summary>The residue in [0, Modulus) of an integral dividend; the modulus is at least 2.</summary>
internal sealed class Remainder : Primary
{
    internal Remainder(LinearTerm dividend, BigInteger modulus)
        : base(Sort.Int) => (Dividend, Modulus, Traits) = (dividend, modulus, dividend.Traits | Traits.Rounding);

    public LinearTerm Dividend { get; }

    public BigInteger Modulus { get; }

    public override IEnumerable<Node> Children => Dividend.Primaries;

    internal override int ShapeHash() => HashCode.Combine(Dividend, Modulus);

    internal override bool HasShapeOf(Node other) =>
        other is Remainder remainder && remainder.Modulus == Modulus && remainder.Dividend.Equals(Dividend);
}

/// <summary>The <c>ite</c> of two terms. It is an Int when both are integral; its condition is never a negation.</summary>
internal sealed class Choice : Primary
{
    internal Choice(Formula condition, LinearTerm then, LinearTerm otherwise)
        : base(then.IsIntegral && otherwise.IsIntegral ? Sort.Int : Sort.Real)
    {
        (Condition, Then, Else) = (condition, then, otherwise);
        Traits = condition.Traits | then.Traits | otherwise.Traits;
    }

    public Formula Condition { get; }

    public LinearTerm Then { get; }

    public LinearTerm Else { get; }

    public override IEnumerable<Node> Children => [Condition, .. Then.Primaries, .. Else.Primaries];

    internal override int ShapeHash() => HashCode.Combine(Condition, Then, Else);

    internal override bool HasShapeOf(Node other) =>
        other is Choice choice && choice.Condition == Condition && choice.Then.Equals(Then) && choice.Else.Equals(Else);
}
