namespace SmtRva.Logic;

/// <summary>Takes a variable out of an existential block by the first <see cref="IEliminationRule"/> that fits.</summary>
internal sealed class EliminateVariable : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget) =>
        formula is Exists exists && new Block(exists.Variables, exists.Body, factory, budget).Eliminate() is { } step
            ? factory.Exists([.. exists.Variables, .. step.NewVariables], step.Body)
            : null;
}
