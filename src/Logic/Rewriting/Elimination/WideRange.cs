namespace SmtRva.Logic;

/// <summary>Bounds that leave room for a whole period do not matter to a variable that only its residues speak of.</summary>
/// <remarks>match: ∃x:Int. s ≤ x ≤ s + c ∧ F(x mod m) (c ≥ m − 1)   result: ∃x. F(x mod m)</remarks>
internal sealed class WideRange : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (!x.IsInt || x.Comparisons is not [{ IsConjunct: true } first, { IsConjunct: true } second]
            || first.Direction * second.Direction >= 0 || x.Period is not { } period || !x.IsSolvable(first.Atom))
        {
            return null;
        }

        var (lower, upper) = first.Direction > 0 ? (first, second) : (second, first);
        var least = lower.Boundary(x.Variable);
        var width = upper.Boundary(x.Variable) - least;
        if (!least.IsIntegral || lower.IsStrict || upper.IsStrict || !width.IsConstant || width.Constant < period - 1)
        {
            return null;
        }

        return new(block.Without([lower, upper]), model =>
        {
            var start = new Evaluator(model).ValueOf(least);
            model[x.Variable] = start + (model[x.Variable] - start).Mod(period);
        });
    }
}
