namespace SmtRva.Logic;

/// <summary>Two variables that only ever stand together in one combination are one variable.</summary>
/// <remarks>
/// match: ∃x y:Int. F(a·x + b·y)   result: ∃z:Int. F(gcd(a, b)·z).   If x is a Real, it takes y's part: ∃x. F(a·x)
/// </remarks>
internal sealed class MergeProportional : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (x.Terms is not [var first, ..] || block.Variables.Find(IsProportional) is not { Variable: var y } partner)
        {
            return null;
        }

        if (!x.IsInt)
        {
            return block.Substitute((y, LinearTerm.Zero));
        }

        var ratio = x.RatioTo(partner, first);
        var (_, u, v) = Integers.ExtendedGcd(ratio.Denominator, ratio.Numerator);
        var z = block.Factory.NewVariable(x.Variable.Name, Sort.Int);
        return block.Substitute((x.Variable, u * LinearTerm.Of(z)), (y, v * LinearTerm.Of(z))) with { NewVariables = [z] };

        bool IsProportional(Occurrences other) => other != x && (other.IsInt || !x.IsInt) && x.IsProportionalTo(other);
    }
}
