using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>
/// A universal formula beyond arithmetic: a variable has another sort, or stands under an application. No procedure decides
/// these, so they are used by their instances. An existential one is a negated axiom.
/// </summary>
internal sealed class Axiom : Formula
{
    internal Axiom(VariableSet variables, Formula body, Hints hints)
    {
        (Variables, Body, Hints) = (variables, body, hints);
        Traits = (body.Traits & ~Traits.Quantifier) | Traits.Application | Traits.Axiom;
        SetFreeVariables(VariableSet.Union(Children.Select(static child => child.FreeVariables)).Except(variables));
    }

    public VariableSet Variables { get; }

    public Formula Body { get; }

    public Hints Hints { get; }

    public override IEnumerable<Node> Children => [Body, .. Hints.Terms];

    internal override int ShapeHash() => HashCode.Combine(Body, Variables[0]);

    internal override bool HasShapeOf(Node other) =>
        other is Axiom that && that.Children.SequenceEqual(Children) && that.Variables.SequenceEqual(Variables);
}

/// <summary>What a script says about how to use an axiom. None of it bears on the meaning.</summary>
/// <param name="Name">What statistics call the axiom.</param>
internal sealed record Hints(string Name)
{
    /// <summary>Each is some terms that must all be matched for an instance to be made.</summary>
    public ImmutableArray<ImmutableArray<Node>> Patterns { get; init; } = [];

    /// <summary>Terms that no inferred pattern may be.</summary>
    public ImmutableArray<Node> NoPatterns { get; init; } = [];

    /// <summary>How much later than their triggers the instances come.</summary>
    public int Weight { get; init; } = 1;

    /// <summary>The weight, but at least one generation, so that a matching loop ends.</summary>
    public int Delay => Math.Max(1, Weight);

    public IEnumerable<Node> Terms => Patterns.SelectMany(static pattern => pattern).Concat(NoPatterns);

    public Hints Map(Func<Node, Node> image) => this with
    {
        Patterns = ImmutableArray.CreateRange(Patterns, pattern => ImmutableArray.CreateRange(pattern, image)),
        NoPatterns = ImmutableArray.CreateRange(NoPatterns, image),
    };
}
