namespace SmtRva.Logic;

/// <summary>An inner block joins the outer one, so that their variables can be eliminated in any order.</summary>
/// <remarks>match: ∃x. A(x) ∧ ∃y. B(x, y)   result: ∃x y′. A(x) ∧ B(x, y′), with y′ fresh</remarks>
internal sealed class MergeBlocks : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget) =>
        formula is Exists exists && Skolemisation.Open(exists.Body, factory, budget) is (var body, [_, ..] fresh)
            ? factory.Exists([.. exists.Variables, .. fresh], body)
            : null;
}
