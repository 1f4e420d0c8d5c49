using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

/// <summary>Problems whose work must stay in proportion to their size, or to the digits of their numbers.</summary>
internal sealed class GrowthTests : SearchFixture
{
    private const int Size = 3000, WorkPerVariable = 600;

    [Test]
    public void A_chain_in_any_order_takes_linear_work([Values] bool isInt, [Values] bool isClosed, [Values] bool hasSum)
    {
        var x = Numbers(Size, isInt ? Sort.Int : Sort.Real);
        new Random(0).Shuffle(x);
        Formula[] links = [.. x.Zip(x.Skip(1), Factory.Less), hasSum ? AtLeast(x[0] + (2 * Number()), 7) : Factory.True];
        new Random(1).Shuffle(links);
        Assert.That(
            IsSatisfiable([.. links, isClosed ? Factory.Less(x[^1], x[0]) : Factory.True], Size * WorkPerVariable),
            Is.EqualTo(!isClosed));
    }

    [TestCase(Size / 2, true)]
    [TestCase(Size, true)]
    [TestCase(Size + 1, false)]
    public void A_sum_of_bounded_terms_takes_linear_work(int total, bool fits)
    {
        var x = Numbers(Size);
        Assert.That(
            IsSatisfiable([.. x.Select(term => Between(0, term, 1)), Equal(LinearTerm.Sum(x), total)], Size * WorkPerVariable),
            Is.EqualTo(fits));
    }

    [Test]
    public void An_optimum_on_a_fine_grid_is_found_by_halving()
    {
        var x = Number(Sort.Real);
        var solver = SolverFor([Factory.Less(x, LinearTerm.Of(3)), Factory.Divisible(987_654_323 * x, 1)]);
        Assert.That(solver.Maximise(x, [], new(new() { Work = 500_000 }))!.Value, Is.EqualTo(3 - Rational.Of(1, 987_654_323)));
    }

    [Test]
    public void Branching_ends_in_a_prism_without_a_point([Range(0, 3)] int seed)
    {
        // The triangle has no whole point, and its coordinates are two of a unimodular basis.
        var (random, x) = (new Random(seed), Numbers(4));
        for (var step = 0; step < 12; step++)
        {
            x[step % 4] += random.Next(1, 4) * x[(step + random.Next(1, 4)) % 4];
        }

        var (u, v) = (x[0], x[1]);
        Assert.That(
            IsSatisfiable([AtLeast((5 * u) - v, 1), AtLeast((5 * v) - u, 1), AtMost((7 * u) + (6 * v), 12), AtLeast(x[2], 0)]),
            Is.False);
    }

    [Test]
    public void A_point_planted_in_a_slanted_prism_is_found_without_branching([Range(0, 5)] int seed)
    {
        // The last wall closes a simplex across 24 of the 30 dimensions.
        var (random, x) = (new Random(seed), Numbers(30));
        var planted = Array.ConvertAll(x, variable => variable - random.Next(-1000, 1000));
        var walls = Enumerable.Range(0, 24)
            .Select(_ => LinearTerm.Sum([.. planted.Select(term => random.Next(-2, 3) * term)])).ToList();
        walls.Add(-LinearTerm.Sum([.. walls.Select(wall => random.Next(1, 9) * wall)]));
        Assert.That(IsSatisfiable([.. walls.Select((wall, index) => AtMost(wall, index < 24 ? random.Next(1, 4) : 150))]));
        Assert.That(Statistics["branches"], Is.Zero);
    }

    [Test]
    public void Branching_finds_a_point_in_a_thin_unbounded_slab([Range(0, 5)] int seed)
    {
        var random = new Random(seed);
        LinearTerm[] x = [.. Numbers(2, Sort.Real), .. Numbers(2)];
        Assert.That(IsSatisfiable([AtMost(Mixed(), 0), AtMost(Sum(), 0), Thin(), Thin()], work: 20_000_000));

        LinearTerm Sum() => LinearTerm.Sum(x.Select(variable => random.Next(-3000, 3000) * variable));

        LinearTerm Mixed() => Sum() + (3 * Factory.Floor(Sum() / random.Next(1, 3000)));

        Formula Thin() => Between(Rational.Of(1, 3), Mixed(), Rational.Of(5, 6));
    }
}
