using SmtRva.Logic;

namespace SmtRva.Tests.Quantifiers;

internal static class Coins
{
    /// <summary>The amount is a sum of coins of the given values.</summary>
    public static Formula Payable(FormulaFactory factory, LinearTerm amount, params int[] coins)
    {
        var counts = Array.ConvertAll(coins, _ => factory.NewVariable("count", Sort.Int));
        var total = LinearTerm.Of(coins.Zip(counts, static (coin, count) => new Monomial(coin, count)));
        var natural = counts.Select(count => factory.BelowZero(-LinearTerm.Of(count), isStrict: false));
        return factory.Exists(counts, factory.And([factory.Equal(amount, total), .. natural]));
    }
}
