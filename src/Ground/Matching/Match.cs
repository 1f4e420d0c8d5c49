using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>An instance that could be made.</summary>
/// <param name="Axiom">Its axiom.</param>
/// <param name="Bindings">The terms for the variables.</param>
/// <param name="Triggers">The terms that call for it.</param>
/// <param name="Generation">That of its new terms.</param>
/// <param name="IsConflict">Whether the present assignment is known to falsify it.</param>
internal sealed record Match(
    Axiom Axiom, ImmutableArray<Node> Bindings, ImmutableArray<Node> Triggers, int Generation, bool IsConflict = false);
