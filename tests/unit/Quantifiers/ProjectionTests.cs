using System.Numerics;
using SmtRva.Ground.Solving;
using SmtRva.Logic;
using SmtRva.Quantifiers;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.Quantifiers;

internal sealed class ProjectionTests
{
    private static readonly Sort[][] Mixtures =
    [
        [Sort.Real, Sort.Real, Sort.Real, Sort.Real, Sort.Bool],
        [Sort.Int, Sort.Int, Sort.Bool, Sort.Int, Sort.Int],
        [Sort.Int, Sort.Real, Sort.Int, Sort.Real],
        [Sort.Real, Sort.Real, Sort.Int, Sort.Int],
        [Sort.Int, Sort.Int, Sort.Real, Sort.Real],
    ];

    [TestCaseSource(nameof(Mixtures))]
    public void A_projection_holds_in_its_model_and_implies_the_existential(Sort[] sorts)
    {
        var othersInside = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new RandomFormulas(seed, sorts) { Operators = seed % 2 == 0 };
            var (model, kept) = (random.Point(), VariableSet.Of(random.Variables.Take(2)));
            var evaluator = new Evaluator(model);
            var parts = Enumerable.Range(0, 4).Select(_ => random.Formula(1));
            var formula = random.Factory.And(parts.Select(part => part.Signed(evaluator.Holds(part))));

            var cube = Project(random.Factory, formula, kept, model);

            Assert.That(evaluator.Holds(cube) && cube.FreeVariables.All(kept.Contains), $"seed {seed}: {cube}");
            var others = Enumerable.Range(0, 8).Select(_ => random.Point());
            foreach (var point in others.Where(p => new Evaluator(p).Holds(cube)).Take(2))
            {
                var solver = new GroundSolver(new(random.Factory, new()));
                solver.Assert(new Substitution(random.Factory, new()).Fix(kept, point).Apply(formula));
                var budget = new Budget();
                if (budget.TryWithin(1_000_000, () => solver.Check([], budget), out var verdict))
                {
                    Assert.That(verdict, Is.InstanceOf<Verdict.Sat>(), $"seed {seed}: {cube} at {point}");
                    othersInside++;
                }
            }
        }

        Assert.That(othersInside, Is.GreaterThan(50));
    }

    [Test]
    public void A_machine_word_is_projected_without_splitting_on_its_residue()
    {
        var factory = new FormulaFactory();
        var (x, y) = (factory.NewVariable("x", Sort.Int), factory.NewVariable("y", Sort.Int));
        var word = factory.Mod(LinearTerm.Of(x) + (256 * LinearTerm.Of(y)), BigInteger.One << 32);

        var cube = Project(factory, factory.Less(word, LinearTerm.Of(100)), VariableSet.Of(x), new() { [x] = 7 });

        var accepted = Enumerable.Range(-256, 1024).Where(value => new Evaluator(new() { [x] = value }).Holds(cube));
        Assert.That(accepted, Is.EqualTo(Enumerable.Range(-256, 1024).Where(static value => (value & 255) < 100)));
    }

    [Test]
    public void An_implicant_prefers_literals_that_leave_the_kept_variables_free()
    {
        var factory = new FormulaFactory();
        var (x, y) = (factory.NewVariable("x", Sort.Real), factory.NewVariable("y", Sort.Real));
        var formula = factory.Or(factory.IsZero(LinearTerm.Of(x)), factory.IsZero(LinearTerm.Of(y)));

        Assert.That(Project(factory, formula, VariableSet.Of(x), new()).IsTrue);
    }

    private static Formula Project(FormulaFactory factory, Formula formula, VariableSet kept, Model model)
    {
        var literals = new Implicant(factory, model, kept, new()).Require(formula).Literals;
        return factory.And(ModelProjection.Of(literals, kept, model, factory, new()));
    }
}
