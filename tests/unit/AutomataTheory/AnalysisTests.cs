using System.Numerics;
using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.AutomataTheory;

/// <summary>What is read off an automaton, against evaluating the formula at every point of a small set.</summary>
[TestFixture(DigitOrder.HighFirst)]
[TestFixture(DigitOrder.LowFirst)]
internal sealed class AnalysisTests(DigitOrder order)
{
    private const int Reach = 3;

    private static readonly Sort[][] Shapes =
    [
        [Sort.Int], [Sort.Int, Sort.Int], [Sort.Bool, Sort.Int],
        [Sort.Real], [Sort.Real, Sort.Bool, Sort.Int], [Sort.Bool, Sort.Bool],
    ];

    [Test]
    public void Counts_lists_and_optima_of_finite_sets_agree_with_brute_force()
    {
        var tested = 0;
        foreach (var (random, formula, set) in RandomSets(120, OnLattice))
        {
            var points = Lattice(random.Variables).Where(point => new Evaluator(point).Holds(formula)).ToList();
            Assert.That(Cardinality.Of(set, random.Variables, new()), Is.EqualTo((BigInteger)points.Count), $"{formula}");
            Assert.That(
                Keys(Enumeration.Of(set, random.Variables, long.MaxValue, new()), random), Is.EquivalentTo(Keys(points, random)));
            Assert.That(
                Keys(Enumeration.Of(set, random.Variables, 3, new()), random),
                Is.Unique.And.Count.EqualTo(Math.Min(3, points.Count)));
            if (points.Count > 0)
            {
                var objective = random.Term() / 2;
                var best = points.Max(point => new Evaluator(point).ValueOf(objective));
                Assert.That(Supremum(set, objective, random), Is.EqualTo(new Optimum(best, true)), $"{objective} on {formula}");
                tested++;
            }
        }

        Assert.That(tested, Is.GreaterThan(60));
    }

    [Test]
    public void Any_set_lists_as_many_distinct_members_as_it_counts()
    {
        var infinite = 0;
        foreach (var (random, formula, set) in RandomSets(120, static random => random.Factory.True))
        {
            var (count, points) =
                (Cardinality.Of(set, random.Variables, new()), Enumeration.Of(set, random.Variables, 40, new()));
            Assert.That(Keys(points, random), Is.Unique.And.Count.EqualTo((int)BigInteger.Min(count ?? 40, 40)), $"{formula}");
            Assert.That(points.TrueForAll(point => new Evaluator(point).Holds(formula)), $"{formula}");
            foreach (var point in Enumerable.Range(0, 10).Select(_ => random.Point()))
            {
                Assert.That(
                    Membership.Holds(set, point, new()), Is.EqualTo(new Evaluator(point).Holds(formula)), $"{formula}: {point}");
            }

            infinite += count is null ? 1 : 0;
        }

        Assert.That(infinite, Is.GreaterThan(40));
    }

    [Test]
    public void The_bound_of_an_interval_is_attained_only_if_it_is_closed([Values] bool isStrict)
    {
        var random = new RandomFormulas(0, Sort.Real);
        var (x, bench) = (LinearTerm.Of(random.Variables[0]), new Workbench(random.Factory, new(order)));
        foreach (var bound in Enumerable.Range(-30, 61).Select(static n => Rational.Of(n, 12)).Append(-1024).Append(1024))
        {
            var set = bench.Compile(random.Factory.BelowZero(x - bound, isStrict));
            Assert.That(Supremum(set, x, random), Is.EqualTo(new Optimum(bound, !isStrict)));
            Assert.That(Supremum(set, -x, random), Is.EqualTo(new Optimum(null, false)));
        }
    }

    [Test]
    public void A_cell_is_covered_as_far_as_the_set_meets_and_includes_it()
    {
        for (var seed = 0; seed < 16; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Real, seed % 2 == 0 ? Sort.Int : Sort.Real) { Operators = false };
            var (factory, bench) = (random.Factory, new Workbench(random.Factory, new(order)));
            var set = bench.Compile(random.Formula(1));
            var axes = random.Variables.ConvertAll(v => GridAxis.Covering(v, -random.Pick([1, 2, 9]), random.Pick([0, 1, 6]), 5));
            foreach (var (row, cells) in Raster.Of(set, axes[0], axes[1], new()).Index())
            {
                var expected = Enumerable.Range(0, axes[0].Count)
                    .Select(column => bench.Compile(factory.And(Cell(axes[0], column), Cell(axes[1], row))))
                    .Select(cell => Inclusion.Holds(cell, set, new()) ? Coverage.Whole
                        : LazyProduct.Witness([cell, set], new()) is null ? Coverage.None : Coverage.Part);
                Assert.That(cells, Is.EqualTo(expected), $"seed {seed}");
            }

            Formula Cell(GridAxis axis, int index)
            {
                var offset = LinearTerm.Of(axis.Variable) - ((axis.First + index) * axis.CellSize);
                return factory.And(
                    factory.BelowZero(-offset, isStrict: false), factory.BelowZero(offset - axis.CellSize, isStrict: true));
            }
        }
    }

    private static Optimum Supremum(Automaton set, LinearTerm term, RandomFormulas random) =>
        Optimisation.Supremum(set, term, new(random.Factory), new());

    private static List<string> Keys(List<Model> points, RandomFormulas random) =>
        points.ConvertAll(point => string.Join(' ', random.Variables.Select(variable => point[variable])));

    // Sixths have fractions with one spelling and with two.
    private static int StepsOf(Variable variable) => variable.Sort == Sort.Real ? 6 : 1;

    private static Formula OnLattice(RandomFormulas random) => random.Factory.And(
        random.Variables.Where(static variable => variable.Sort != Sort.Bool).SelectMany(variable => new[]
        {
            random.Factory.BelowZero(LinearTerm.Of(variable) - Reach, isStrict: false),
            random.Factory.BelowZero(-LinearTerm.Of(variable) - Reach, isStrict: false),
            random.Factory.IsInteger(StepsOf(variable) * LinearTerm.Of(variable)),
        }));

    private static IEnumerable<Model> Lattice(List<Variable> variables) => variables.Aggregate(
        (IEnumerable<Model>)[new()],
        static (points, variable) => points.SelectMany(point =>
            Enumerable.Range(-Reach * StepsOf(variable), (2 * Reach * StepsOf(variable)) + 1)
            .Where(step => variable.Sort != Sort.Bool || step is 0 or 1)
            .Select(step => new Model(point) { [variable] = Rational.Of(step, StepsOf(variable)) })));

    private IEnumerable<(RandomFormulas Random, Formula Formula, Automaton Set)> RandomSets(
        int count, Func<RandomFormulas, Formula> within)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var random = new RandomFormulas(seed, Shapes[seed % Shapes.Length]);
            var formula = random.Factory.And(random.Formula(2), within(random));
            if (new Workbench(random.Factory, new(order)).TryCompile(formula) is { } set)
            {
                yield return (random, formula, set);
            }
        }
    }
}
