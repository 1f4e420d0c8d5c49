using SmtRva.Logic;

namespace SmtRva.Tests.Logic;

internal sealed class InterningTests
{
    private const int Many = 200_000;

    [Test]
    public void Equal_formulas_are_one_node_and_different_ones_are_two()
    {
        var factory = new FormulaFactory();
        var x = factory.NewVariable("x", Sort.Real);

        var first = Bounds(factory, x);

        Assert.That(factory.Count, Is.EqualTo(Many));
        Assert.That(Bounds(factory, x).SequenceEqual(first));
    }

    [Test]
    public void Only_what_is_retained_stays_shared()
    {
        var factory = new FormulaFactory();
        var x = factory.NewVariable("x", Sort.Real);
        var first = Bounds(factory, x);

        factory.Retain(first[..100]);

        Assert.That(Bounds(factory, x).Intersect(first), Is.EqualTo(first[..100]));
    }

    /// <summary>A strict bound and its weak twin have the same hash.</summary>
    private static List<Formula> Bounds(FormulaFactory factory, Variable x) =>
        [.. Enumerable.Range(0, Many).Select(n => factory.BelowZero(LinearTerm.Of(x) - (n / 2), isStrict: n % 2 == 1))];
}
