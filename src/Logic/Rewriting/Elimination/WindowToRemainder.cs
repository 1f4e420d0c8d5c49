namespace SmtRva.Logic;

/// <summary>An integer that only has to bring a sum into a window says where in its period the rest lies.</summary>
/// <remarks>
/// match: ∃y:Int. l ≤ a·y + t ≤ u   result: (t − l) mod |a| ≤ u − l if t is integral; true if the window spans a period
/// </remarks>
internal sealed class WindowToRemainder : IEliminationRule
{
    /// <summary>That an Int lies between two opposite bounds on one sum, or null if that cannot be said so.</summary>
    public static Formula? Fits(Occurrences x, Use first, Use second, FormulaFactory factory)
    {
        if (!first.Atom.Sum.Equals(second.Atom.Sum)
            || new Ranges([first.Literal, second.Literal]).Stated(first.Atom.Sum) is not ({ } lower, { } upper))
        {
            return null;
        }

        var (period, width) = (first.Coefficient.Abs(), upper.Value - lower.Value);
        var rest = first.Atom.Sum.Without(x.Variable) - lower.Value;
        return first.Atom.Sum.HasReal
            ? width > period || (width == period && !(lower.IsOpen && upper.IsOpen)) ? factory.True : null
            : width + 1 >= period ? factory.True : factory.LessOrEqual(factory.Mod(rest, period.Numerator), LinearTerm.Of(width));
    }

    public Elimination? Apply(Occurrences x, Block block) =>
        x is { IsInt: true, Operators: [], Atoms: [{ IsConjunct: true } first, { IsConjunct: true } second] }
        && first.Direction * second.Direction < 0 && Fits(x, first, second, block.Factory) is { } condition
            ? new(
                block.Factory.And(block.Without(x.Atoms), condition),
                model => model[x.Variable] = Block.Allowed(x, x.Atoms, model).Sample())
            : null;
}
