using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace SmtRva.Logic;

/// <summary>
/// A Boolean node. There are few kinds, so that each algorithm has few cases: a disjunction is a negated
/// <see cref="And"/>, a universal a negated <see cref="Exists"/>, and an equivalence a <see cref="Conditional"/>.
/// </summary>
internal abstract class Formula : Node
{
    private Formula? _negation;

    protected Formula(Formula? negation = null) => _negation = negation;

    /// <summary>The negation, in constant time. Negating twice gives this formula back.</summary>
    public Formula Negation => _negation ?? Interlocked.CompareExchange(ref _negation, new Not(this), null) ?? _negation;

    public bool IsTrue => this is Truth;

    public bool IsFalse => this is Not { Operand: Truth };

    /// <summary>This formula without its negation sign, if it has one.</summary>
    public Formula Unsigned => this is Not not ? not.Operand : this;

    public static Formula operator !(Formula formula) => formula.Negation;

    /// <summary>This formula if the value is true, otherwise its negation.</summary>
    public Formula Signed(bool value) => value ? this : Negation;

    /// <summary>The distinct formulas, none an <see cref="And"/> or true, whose conjunction this is.</summary>
    public List<Formula> Conjuncts()
    {
        List<Formula> conjuncts = this switch
        {
            And { Operands: var operands } when !operands.Any(static operand => operand is And) => [.. operands],
            And => [.. Reachable([this], static node => node is And).Where(static node => node is not And).Cast<Formula>()],
            _ => IsTrue ? [] : [this],
        };
        SortById(CollectionsMarshal.AsSpan(conjuncts));
        return conjuncts;
    }

    /// <summary>The distinct formulas, none a disjunction or false, whose disjunction this is.</summary>
    public List<Formula> Disjuncts() => Negation.Conjuncts().ConvertAll(static conjunct => !conjunct);
}

/// <summary>The constant true. False is its negation.</summary>
internal sealed class Truth : Formula
{
    public override IEnumerable<Node> Children => [];

    internal override int ShapeHash() => 0;

    internal override bool HasShapeOf(Node other) => other is Truth;
}

/// <summary>A Bool variable as a formula.</summary>
internal sealed class Proposition(Variable variable) : Formula
{
    public Variable Variable { get; } = variable;

    public override IEnumerable<Node> Children => [Variable];

    internal override int ShapeHash() => Variable.GetHashCode();

    internal override bool HasShapeOf(Node other) => other is Proposition proposition && proposition.Variable == Variable;
}

/// <summary>The negation of anything but a negation. Its id is the odd number after its operand's.</summary>
internal sealed class Not : Formula
{
    internal Not(Formula operand)
        : base(negation: operand) => (Id, Traits) = (operand.Id + 1, operand.Traits);

    public Formula Operand => Negation;

    public override IEnumerable<Node> Children => [Operand];

    internal override int ShapeHash() => GetHashCode();

    internal override bool HasShapeOf(Node other) => other == this;
}

/// <summary>Two or more distinct operands in the order of their ids. A large conjunction may stand among them.</summary>
internal sealed class And : Formula
{
    internal And(ImmutableArray<Formula> operands) => (Operands, Traits) = (operands, TraitsOf(operands.AsSpan()));

    public ImmutableArray<Formula> Operands { get; }

    public override IEnumerable<Node> Children => Operands;

    internal override int ShapeHash() => HashOf(Operands.AsSpan());

    internal override bool HasShapeOf(Node other) => other is And and && and.Operands.AsSpan().SequenceEqual(Operands.AsSpan());
}

/// <summary>The <c>ite</c> of two formulas. Neither the condition nor the first branch is a negation.</summary>
internal sealed class Conditional : Formula
{
    internal Conditional(Formula condition, Formula then, Formula otherwise)
    {
        (Condition, Then, Else) = (condition, then, otherwise);
        Traits = condition.Traits | then.Traits | otherwise.Traits;
    }

    public Formula Condition { get; }

    public Formula Then { get; }

    public Formula Else { get; }

    public bool IsEquivalence => Else is Not not && not.Operand == Then;

    public override IEnumerable<Node> Children => [Condition, Then, Else];

    internal override int ShapeHash() => HashOf(Condition, Then, Else);

    internal override bool HasShapeOf(Node other) =>
        other is Conditional c && c.Condition == Condition && c.Then == Then && c.Else == Else;
}

/// <summary>An existential block of arithmetic. The body mentions each variable, but none under an application.</summary>
/// <remarks>
/// Shared subformulas let one variable be bound in several places, even nested ones. Rename before moving a binder.
/// </remarks>
internal sealed class Exists : Formula
{
    internal Exists(VariableSet variables, Formula body)
    {
        (Variables, Body, Traits) = (variables, body, body.Traits | Traits.Quantifier);
        SetFreeVariables(body.FreeVariables.Except(variables));
    }

    public VariableSet Variables { get; }

    public Formula Body { get; }

    public override IEnumerable<Node> Children => [Body];

    internal override int ShapeHash() => HashCode.Combine(Body, Variables.Count, Variables[0]);

    internal override bool HasShapeOf(Node other) => other is Exists e && e.Body == Body && e.Variables.SequenceEqual(Variables);
}
