using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Tests.AutomataTheory;

namespace SmtRva.Tests.Logic;

internal sealed class RewriterTests
{
    [Test]
    public void Rewriting_reaches_a_fixed_point_with_the_same_automaton()
    {
        var compared = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = Formulas(seed);
            var (formula, bench) = (random.Formula(2 + (seed % 2)), new Workbench(random.Factory, new(DigitOrder.HighFirst)));
            var rewriter = new Rewriter(random.Factory, new(), 1_000_000);
            var rewritten = rewriter.Apply(formula);
            Assert.That(rewriter.IsExhausted, Is.False, $"seed {seed}: the rules go round in circles on {formula}");
            if (bench.TryCompile(formula) is { } before && bench.TryCompile(rewritten) is { } after)
            {
                compared++;
                Assert.That(bench.AreEqual(before, after), $"seed {seed}: {formula} became {rewritten}");
            }
        }

        Assert.That(compared, Is.GreaterThan(200));
    }

    [Test]
    public void A_reduction_keeps_satisfiability_and_rebuilds_models()
    {
        var rebuilt = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = Formulas(seed);
            var formula = random.Factory.And(random.Formula(1), random.Formula(seed % 3), random.Formula(0));
            var bench = new Workbench(random.Factory, new(DigitOrder.HighFirst));
            var reduction = new Reduction(formula, VariableSet.Empty, random.Factory, new());
            if (bench.TryCompile(formula) is not { } before || bench.TryCompile(reduction.Formula) is not { } after)
            {
                continue;
            }

            Assert.That(after.IsEmpty, Is.EqualTo(before.IsEmpty), $"seed {seed}: {formula} became {reduction.Formula}");
            if (LazyProduct.Witness([after], bench.Budget) is { } model)
            {
                rebuilt++;
                reduction.Extend(model);
                Assert.That(Words.Of(model, before).First().IsAcceptedBy(before), $"seed {seed}: {formula} at {model}");
            }
        }

        Assert.That(rebuilt, Is.GreaterThan(100));
    }

    [TestCase("(exists ((k Int)) (= i (* 4194304 k)))", "i ≡ 0 (mod 4194304)")]
    [TestCase("(exists ((j Int) (k Int)) (= (mod (+ (* 4194304 j) (* 4290772992 k) i) 4294967296) 8))", "i ≡ 8 (mod 4194304)")]
    [TestCase("(forall ((z Real)) (=> (< 0 z) (exists ((y Real)) (< 0 y z))))", "true")]
    public void Large_coefficients_and_quantifiers_go(string text, string expected)
    {
        var template = new Template(text, 0);
        Assert.That(Rewriter.Rewrite(template.Formula, template.Factory, new()).ToString(), Is.EqualTo(expected));
    }

    [Test]
    public void A_variable_that_is_bound_again_inside_is_another_variable()
    {
        var random = new RandomFormulas(0, Sort.Int, Sort.Int);
        var (factory, x, y) = (random.Factory, LinearTerm.Of(random.Variables[0]), LinearTerm.Of(random.Variables[1]));
        var above = factory.Less(y, x);
        var inner = factory.Exists([random.Variables[0]], factory.And(above, factory.BelowZero(x - 3, isStrict: false)));
        var block = new Block(VariableSet.Of(random.Variables[0]), factory.And(above, inner), factory, new());
        Assert.That(block.Eliminate()?.Body, Is.SameAs(inner));
    }

    private static RandomFormulas Formulas(int seed) =>
        new(seed, Sort.Int, RandomFormulas.SortFor(seed))
        {
            BoundSorts = [Sort.Int, Sort.Int, Sort.Real, Sort.Bool],
            MaxCoefficient = 2,
        };
}
