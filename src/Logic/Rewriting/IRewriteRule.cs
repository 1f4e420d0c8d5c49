namespace SmtRva.Logic;

/// <summary>Replaces a formula or a primary by an equivalent one. A rule gives null where it does not match.</summary>
/// <remarks>It sees no negation at the root, and the children have been rewritten already.</remarks>
internal interface IRewriteRule
{
    Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget) => null;

    LinearTerm? Rewrite(Primary primary, FormulaFactory factory) => null;
}
