using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>A consequence of the assertions. It is in <see cref="Focus"/> only while what gave rise to it is.</summary>
/// <param name="Formula">What is asserted.</param>
/// <param name="Subject">The axiom that it is an instance of, or the formula or term that it is about.</param>
internal sealed record Lemma(Formula Formula, Node Subject)
{
    /// <summary>Of an instance, the terms for the variables.</summary>
    public ImmutableArray<Node> Bindings { get; init; } = [];

    /// <summary>Of an instance, the terms that a pattern matched.</summary>
    public ImmutableArray<Node> Triggers { get; init; } = [];

    /// <summary>How many generations later than its subject and its triggers it comes.</summary>
    public int Delay { get; init; }
}
