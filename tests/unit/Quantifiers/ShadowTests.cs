using SmtRva.Logic;
using SmtRva.Quantifiers;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.Quantifiers;

internal sealed class ShadowTests
{
    [Test]
    public void The_shadow_of_a_polyhedron_is_equivalent_to_its_block()
    {
        var facets = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Real, Sort.Real, Sort.Real, Sort.Real, Sort.Real) { Operators = false };
            var (factory, evaluator) = (random.Factory, new Evaluator(random.Point()));
            var rows = Enumerable.Range(0, 3 + (seed % 8)).Select(_ => random.Term() + random.Term()).Select(term =>
                random.Random.Next(8) switch
                {
                    0 => factory.IsZero(term - evaluator.ValueOf(term)),
                    var kind => factory.BelowZero(term - evaluator.ValueOf(term) - (kind / 2), isStrict: kind > 5),
                });
            if (factory.Exists(random.Variables[3..], factory.And(rows)) is not Exists block)
            {
                continue;
            }

            var literals = CompleteInSlices(new(block, new(factory, new())));

            var verdict = new SearchEngine(new(factory, new())).Check([factory.Xor(block, factory.And(literals))], new());
            Assert.That(verdict, Is.InstanceOf<Verdict.Unsat>(), $"seed {seed}");
            facets += literals.Count;
        }

        Assert.That(facets, Is.GreaterThan(200));
    }

    [Test]
    public void The_hull_of_the_vertices_of_a_cube_is_found_by_its_facets()
    {
        const int Dimension = 6;
        var (factory, statistics) = (new FormulaFactory(), new Statistics());
        var weights = Enumerable.Range(0, 1 << Dimension).Select(_ => factory.NewVariable("weight", Sort.Real)).ToList();
        var axes = Enumerable.Range(0, Dimension).Select(_ => LinearTerm.Of(factory.NewVariable("x", Sort.Real))).ToList();
        LinearTerm Weight(Func<int, bool> has) => LinearTerm.Sum(weights.Where((_, vertex) => has(vertex)).Select(LinearTerm.Of));
        var hull = factory.Exists(weights, factory.And([
            factory.IsZero(Weight(_ => true) - 1),
            .. weights.Select(weight => factory.BelowZero(-LinearTerm.Of(weight), isStrict: false)),
            .. axes.Select((x, axis) => factory.Equal(x, Weight(vertex => ((vertex >> axis) & 1) == 1)))]));
        var cube = factory.And(axes.SelectMany(x => new[] { factory.BelowZero(-x, false), factory.BelowZero(x - 1, false) }));

        var verdict = new SearchEngine(new(factory, statistics)).Check([cube, !hull], new());

        // Covering the cube takes a few hundred simplices at the least.
        Assert.That(verdict, Is.InstanceOf<Verdict.Unsat>());
        Assert.That(statistics["game-lemmas"], Is.LessThan(100));
    }

    private static List<Formula> CompleteInSlices(Shadow shadow)
    {
        var budget = new Budget();
        for (var slice = 100; slice < 10_000_000; slice *= 2)
        {
            if (budget.TryWithin(slice, () => shadow.Complete(budget), out var literals))
            {
                return literals;
            }
        }

        throw new AssertionException("The hull keeps growing.");
    }
}
