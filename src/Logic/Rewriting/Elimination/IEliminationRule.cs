using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>Removes a variable from an existential block, or gives null where it does not match.</summary>
internal interface IEliminationRule
{
    Elimination? Apply(Occurrences x, Block block);
}

/// <summary>A body that is equivalent to the block's under its quantifier, once the new variables are bound too.</summary>
/// <param name="Body">The new body.</param>
/// <param name="Witness">Turns a model of the new body into one of the old.</param>
internal sealed record Elimination(Formula Body, Action<Model> Witness)
{
    /// <summary>For a rule that never applies to the outermost variables, whose values alone are asked for.</summary>
    public static Action<Model> NoWitness { get; } = static _ => throw new UnreachableException();

    public IReadOnlyList<Variable> NewVariables { get; init; } = [];
}
