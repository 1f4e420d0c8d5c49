using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Undoes miniscoping for large polyhedra. Without the constraints that mention only its free variables, a polyhedron
/// has a larger shadow, often with far more facets.
/// </summary>
/// <remarks>match: c(x) ∧ ∃y:Real. P(x, y)   result: ∃y:Real. c(x) ∧ P(x, y)</remarks>
internal sealed class WholePolyhedra(FormulaFactory factory, Budget budget) : Transformer(factory, budget)
{
    /// <summary>A smaller polyhedron is easy to project as it is, and may be shared.</summary>
    private const int LeastRows = Thresholds.AreLow ? 4 : 16;

    protected override Formula Transform(Formula formula)
    {
        if (formula is Exists || !formula.HasQuantifier)
        {
            return formula;
        }

        var result = base.Transform(formula);
        if (result is not And conjunction || conjunction.Operands.FirstOrDefault(IsLargePolyhedron) is not Exists block)
        {
            return result;
        }

        var fits = conjunction.Operands.Where(operand => operand != block).SelectMany(static operand => operand.Conjuncts())
            .ToLookup(operand => Shadow.IsRow(operand) && operand.FreeVariables.All(block.Mentions));
        return Factory.And([.. fits[false], Factory.Exists(block.Variables, Factory.And([block.Body, .. fits[true]]))]);
    }

    protected override LinearTerm Transform(Primary primary) => LinearTerm.Of(primary);

    private static bool IsLargePolyhedron(Formula formula) =>
        formula is Exists { Body: And { Operands.Length: >= LeastRows } } block && Shadow.IsPolyhedron(block);
}
