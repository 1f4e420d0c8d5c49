using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.AutomataTheory;

internal sealed class ProjectionTests
{
    [Test]
    public void Plain_subsets_agree_with_the_breakpoint_construction([Values] DigitOrder order)
    {
        for (var seed = 0; seed < 80; seed++)
        {
            var random =
                new RandomFormulas(seed, Sort.Real, Sort.Real, seed % 2 == 0 ? Sort.Int : Sort.Real) { Operators = false };
            var bench = new Workbench(random.Factory, new(order, Spellings.Both));
            if (bench.TryCompile(random.Formula(2)) is { } set)
            {
                var erased = random.Pick(random.Variables);
                var plain = Projection.Of(set, track => track == erased, bench.Budget, Determinisation.PlainSubsets);
                var breakpoint = Projection.Of(set, track => track == erased, bench.Budget, Determinisation.Breakpoint);
                Assert.That(plain.IsIdenticalTo(breakpoint), $"seed {seed}");
            }
        }
    }

    [Test]
    public void Subsumption_gives_the_same_set_from_fewer_subsets([Values] DigitOrder order)
    {
        var (plainStates, prunedStates) = (0, 0);
        for (var seed = 0; seed < 80; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Int, Sort.Int, Sort.Int) { Operators = false, MaxCoefficient = 5 };
            var (bench, erased) = (new Workbench(random.Factory, new(order)), random.Variables[0]);
            if (bench.TryCompile(random.Formula(1)) is { Tracks.Length: > 1, States.Length: < 150 } set)
            {
                var plain = Projection.Unminimised(set, track => track == erased, new(), Determinisation.PlainSubsets);
                var pruned =
                    Projection.Unminimised(set, track => track == erased, new(), Determinisation.PlainSubsets, new(set, new()));
                Assert.That(Minimisation.Of(pruned, new()).IsIdenticalTo(Minimisation.Of(plain, new())), $"seed {seed}");
                (plainStates, prunedStates) = (plainStates + plain.States.Length, prunedStates + pruned.States.Length);
            }
        }

        Assert.That(prunedStates, Is.LessThan(plainStates));
    }

    [Test]
    public void Threads_that_share_a_projection_build_the_very_same_subsets([Values] DigitOrder order, [Values(1, 8)] int grain)
    {
        var states = 0;
        for (var seed = 0; seed < 80; seed++)
        {
            var random =
                new RandomFormulas(seed, Sort.Int, Sort.Int, RandomFormulas.SortFor(seed), Sort.Int) { MaxCoefficient = 5 };
            var (bench, erased) = (new Workbench(random.Factory, new(order)), random.Pick(random.Variables));
            if (bench.TryCompile(random.Formula(2)) is { Tracks.Length: > 1 } set
                && bench.Budget.TryWithin(500_000, () => Subsets(bench.Budget), out var alone))
            {
                Assert.That(Subsets(new() { Crew = new(3, grain) }).IsIdenticalTo(alone), $"seed {seed}");
                states += alone.States.Length;
            }

            Automaton Subsets(Budget budget) =>
                Projection.Unminimised(set, track => track == erased, budget, Determinisation.PlainSubsets);
        }

        Assert.That(states, Is.GreaterThan(2000));
    }

    [Test]
    public void Threads_that_share_a_large_projection_build_the_very_same_subsets([Values] DigitOrder order)
    {
        var random = new RandomFormulas(0, Sort.Int, Sort.Int, Sort.Int);
        var (factory, x) = (random.Factory, random.Variables.ConvertAll(LinearTerm.Of));
        var set = new Workbench(factory, new(order)).Compile(factory.And(
            factory.Equal(x[0], (101 * x[1]) + (131 * x[2])),
            factory.LessOrEqual(LinearTerm.Zero, x[1]),
            factory.LessOrEqual(LinearTerm.Zero, x[2])));
        var alone = Subsets(null);
        Assert.That(alone.States.Length, Is.GreaterThan(500));
        Assert.That(Subsets(new(4, Grain: 32)).IsIdenticalTo(alone));

        Automaton Subsets(Crew? crew) => Projection.Unminimised(
            set, track => track != random.Variables[0], new() { Crew = crew }, Determinisation.PlainSubsets);
    }

    [Test]
    public void All_encodings_agree_on_quantified_formulas()
    {
        var compared = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Int, Sort.Real)
            {
                BoundSorts = [Sort.Int, Sort.Real, Sort.Bool],
                MaxCoefficient = 2,
            };
            var formula = random.Formula(3);
            var automata = Workbench.Encodings.Select(e => new Workbench(random.Factory, e).TryCompile(formula))
                .OfType<Automaton>().ToList();
            compared += automata.Count == Workbench.Encodings.Length ? 1 : 0;
            for (var trial = 0; trial < 10; trial++)
            {
                var point = random.Point();
                var answers =
                    automata.SelectMany(automaton => Words.Of(point, automaton).Select(word => word.IsAcceptedBy(automaton)));
                Assert.That(answers.Distinct().Count(), Is.AtMost(1), $"seed {seed} at {point}");
            }
        }

        Assert.That(compared, Is.GreaterThan(50));
    }

    [TestCaseSource(typeof(Workbench), nameof(Workbench.Encodings))]
    public void A_point_keeps_its_short_encodings_when_its_witness_is_long(Encoding encoding)
    {
        var random = new RandomFormulas(0, Sort.Int, Sort.Int);
        var (factory, x, y) = (random.Factory, LinearTerm.Of(random.Variables[0]), LinearTerm.Of(random.Variables[1]));
        var bench = new Workbench(factory, encoding);
        var projected =
            bench.Compile(factory.Exists([random.Variables[0]], factory.And(factory.IsZero(x - y - 800), factory.IsZero(y - 1))));
        Assert.That(bench.AreEqual(projected, bench.Compile(factory.IsZero(y - 1))));
    }

    [TestCaseSource(typeof(Workbench), nameof(Workbench.Encodings))]
    public void A_second_spelling_is_never_the_only_witness(Encoding encoding)
    {
        // Just below y there is always an x, but none is also at least y: 0.0111… must not pass for less than 0.1000….
        var random = new RandomFormulas(0, Sort.Real, Sort.Real);
        var (factory, x, y) = (random.Factory, LinearTerm.Of(random.Variables[0]), LinearTerm.Of(random.Variables[1]));
        var bench = new Workbench(factory, encoding);
        var between = factory.And(factory.Less(x, y), factory.LessOrEqual(LinearTerm.Of(Rational.Of(1, 2)), x));
        var expected = factory.Less(LinearTerm.Of(Rational.Of(1, 2)), y);
        Assert.That(bench.AreEqual(bench.Compile(factory.Exists([random.Variables[0]], between)), bench.Compile(expected)));
    }

    [Test]
    public void The_triangle_tiling_has_sixteen_states_beside_the_rejecting_sink()
    {
        var random = new RandomFormulas(0, Sort.Real, Sort.Real, Sort.Real, Sort.Real, Sort.Int, Sort.Int);
        var (factory, x) = (random.Factory, random.Variables.ConvertAll(LinearTerm.Of));
        var tiling = factory.Exists(random.Variables[2..], factory.And(
            factory.Equal(x[0], x[2] + (2 * x[4])),
            factory.Equal(x[1], x[3] + (2 * x[5])),
            factory.LessOrEqual(LinearTerm.Zero, x[2]),
            factory.LessOrEqual(x[3], LinearTerm.Of(1)),
            factory.LessOrEqual(x[2], x[3])));
        var automaton = new Workbench(factory, new(DigitOrder.HighFirst, Spellings.Both)).Compile(tiling);

        // Here no digit at all spells zero. The paper asks for a sign, which takes an initial state with no separator.
        State[] states = [.. automaton.States, automaton[automaton.Initial] with { Separator = Diagram.Reject }];
        var papers = Minimisation.Of(
            new(automaton.Encoding, automaton.Tracks, states, automaton.Nodes.ToArray(), new(states.Length - 1)), new());
        Assert.That(papers.States.Length - 1, Is.EqualTo(16));
    }
}
