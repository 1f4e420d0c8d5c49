using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Tests.Quantifiers;

internal sealed class SearchEngineTests
{
    [Test]
    public void Verdicts_models_and_cores_agree_with_enumeration()
    {
        var satisfiable = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new BoundedFormulas(seed);
            var engine = Deciders.For(random.Factory, stallsAtOnce: seed % 5 == 0);
            List<Formula> assertions = [random.Domain, random.Formula(3)];
            assertions.ForEach(engine.Assert);
            satisfiable += CheckAgainstEnumeration(engine, random, assertions, [random.Formula(2), random.Formula(2)]) ? 1 : 0;
        }

        Assert.That(satisfiable, Is.InRange(30, 120));
    }

    [Test]
    public void Scripts_with_pushes_pops_and_interruptions_agree_with_enumeration([Range(0, 11)] int seed)
    {
        var random = new BoundedFormulas(seed);
        var (assertions, levels) = (new Scoped<Formula>(), new LevelStack());
        var engine = Deciders.For(random.Factory, stallsAtOnce: seed % 3 == 0, assertions);
        engine.Assert(random.Domain);
        for (var step = 0; step < 50; step++)
        {
            switch (random.Random.Next(6))
            {
                case 0 or 1 when levels.Depth > 0:
                    levels.Pop();
                    break;
                case < 4:
                    levels.Push();
                    assertions.Add(random.Formula(2), levels.Top);
                    break;
                default:
                    var budget = new Budget();
                    budget.TryWithin(random.Random.Next(20_000), () => engine.Check([], budget), out _);
                    CheckAgainstEnumeration(engine, random, [.. assertions], [random.Formula(1)]);
                    break;
            }
        }
    }

    [Test]
    public void Optima_agree_with_enumeration()
    {
        for (var seed = 0; seed < 80; seed++)
        {
            var random = new BoundedFormulas(seed);
            var (formula, objective) = (random.Formula(3), random.Term());
            var engine = Deciders.For(random.Factory, stallsAtOnce: seed % 5 == 0);
            engine.Assert(formula);

            var supremum = engine.Maximise(objective, [random.Domain], new());

            Rational? ValueAt(Model point) =>
                BoundedFormulas.Holds(formula, point) ? BoundedFormulas.EvaluatorAt(point).ValueOf(objective) : null;
            Assert.That(supremum?.Value, Is.EqualTo(random.Points.Max(ValueAt)), $"seed {seed}");
            Assert.That(supremum is null || (supremum.IsAttained && ValueAt(supremum.Model) == supremum.Value), $"seed {seed}");
        }
    }

    [Test]
    public void A_supremum_under_a_universal_may_be_unattained_or_infinite()
    {
        var factory = new FormulaFactory();
        var (x, y) = (factory.NewVariable("x", Sort.Real), factory.NewVariable("y", Sort.Real));
        var engine = new SearchEngine(new(factory, new()));
        var large = factory.LessOrEqual(LinearTerm.Of(3), LinearTerm.Of(y));
        engine.Assert(factory.Forall([y], factory.Implies(large, factory.Less(2 * LinearTerm.Of(x), LinearTerm.Of(y)))));

        var (highest, lowest) = (engine.Maximise(LinearTerm.Of(x), [], new())!, engine.Maximise(-LinearTerm.Of(x), [], new())!);

        Assert.That((highest.Value, highest.IsAttained), Is.EqualTo(((Rational?)Rational.Of(3, 2), false)));
        Assert.That(lowest.Value, Is.Null);
    }

    [Test]
    public void A_supremum_among_many_small_pieces_is_found_by_halving()
    {
        var factory = new FormulaFactory();
        var (x, n) = (LinearTerm.Of(factory.NewVariable("x", Sort.Real)), factory.NewVariable("n", Sort.Int));
        var engine = new SearchEngine(new(factory, new()));
        engine.Assert(factory.Less(x, LinearTerm.Of(1)));
        engine.Assert(!factory.Forall([n], !factory.Equal(7_654_321 * x, LinearTerm.Of(n))));

        Assert.That(engine.Maximise(x, [], new(new() { Work = 5_000_000 }))!.Value, Is.EqualTo(1 - Rational.Of(1, 7_654_321)));
    }

    [Test]
    public void What_is_learned_above_an_assertion_survives_the_pop()
    {
        var (factory, statistics) = (new FormulaFactory(), new Statistics());
        var amount = LinearTerm.Of(factory.NewVariable("amount", Sort.Int));
        var (assertions, levels) = (new Scoped<Formula>(), new LevelStack());
        var engine = new SearchEngine(new(factory, statistics), assertions);
        engine.Assert(!Coins.Payable(factory, amount, 7, 9));

        var lemmas = Enumerable.Range(0, 20).Select(round =>
        {
            levels.Push();
            assertions.Add(factory.Less(LinearTerm.Of(47 + round), amount), levels.Top);
            Assert.That(engine.Check([], new()), Is.InstanceOf<Verdict.Unsat>());
            levels.Pop();
            return statistics["game-lemmas"];
        }).ToList();

        Assert.That(lemmas[0], Is.Positive.And.EqualTo(lemmas[^1]));
    }

    [Test]
    public void Rounds_with_ever_new_quantifiers_keep_a_steady_cost()
    {
        var factory = new FormulaFactory();
        var (x, y) = (LinearTerm.Of(factory.NewVariable("x", Sort.Real)), factory.NewVariable("y", Sort.Real));
        Formula Below(int bound) => !factory.Exists([y], factory.And(
            factory.Less(LinearTerm.Of(bound), LinearTerm.Of(y)), factory.Less(LinearTerm.Of(y), x)));
        var (assertions, levels) = (new Scoped<Formula>(), new LevelStack());
        var engine = new SearchEngine(new(factory, new()), assertions);
        engine.Assert(Below(2900));

        var work = Enumerable.Range(0, 3000).Select(round =>
        {
            var budget = new Budget();
            levels.Push();
            assertions.Add(!Below(round), levels.Top);
            Assert.That(engine.Check([], budget) is Verdict.Sat, Is.EqualTo(round < 2900));
            levels.Pop();
            return budget.Spent;
        }).ToList();

        Assert.That(work[1800..2900].Sum(), Is.LessThan(1.5 * work[..1100].Sum()));
    }

    [Test]
    public void A_long_alternation_is_decided_by_its_parity([Values(100, 101)] int depth)
    {
        // Each player in turn picks a greater number than the last, and the last one wins.
        var factory = new FormulaFactory();
        var picks = Enumerable.Range(0, depth + 1).Select(_ => factory.NewVariable("x", Sort.Real)).ToList();
        var formula = Enumerable.Range(1, depth).Reverse().Aggregate(factory.False, (rest, turn) => factory.Exists(
            [picks[turn]], factory.And(factory.Less(LinearTerm.Of(picks[turn - 1]), LinearTerm.Of(picks[turn])), !rest)));

        Assert.That(new SearchEngine(new(factory, new())).Check([formula], new()) is Verdict.Sat, Is.EqualTo(depth % 2 == 1));
    }

    private static bool CheckAgainstEnumeration(
        SearchEngine engine, BoundedFormulas random, List<Formula> assertions, List<Formula> assumptions)
    {
        var verdict = engine.Check(assumptions, new());
        if (verdict is Verdict.Sat { Model: var model })
        {
            Assert.That(BoundedFormulas.Holds(random.Factory.And([.. assertions, .. assumptions]), model), "The model is wrong.");
            return true;
        }

        var core = ((Verdict.Unsat)verdict).Core;
        var refuted = random.Factory.And([.. assertions, .. core]);
        Assert.That(core, Is.SubsetOf(assumptions));
        Assert.That(random.Points.FirstOrDefault(point => BoundedFormulas.Holds(refuted, point)), Is.Null, $"{refuted}");
        return false;
    }
}
