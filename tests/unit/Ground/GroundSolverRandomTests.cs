using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

[TestFixture("III")]
[TestFixture("IIBB")]
[TestFixture("RRB")]
[TestFixture("IRI")]
internal sealed class GroundSolverRandomTests(string sorts)
{
    private const int Seeds = 150;

    [Test]
    public void Answers_agree_with_enumeration()
    {
        foreach (var problems in Problems())
        {
            List<Formula> assertions = [problems.Box, .. Enumerable.Range(0, 4).Select(i => problems.Formulas.Formula(i % 3))];
            problems.Verify(SolverFor(problems, assertions).Check([], Ample()), assertions, []);
        }
    }

    [Test]
    public void Scripts_with_levels_assumptions_and_interruptions_agree_with_enumeration()
    {
        foreach (var problems in Problems().Take(Seeds / 3))
        {
            var (random, solver) = (problems.Formulas.Random, SolverFor(problems, [problems.Box]));
            var (stack, levels) = (new LevelStack(), new Stack<List<Formula>>([[problems.Box]]));
            for (var step = 0; step < 40; step++)
            {
                switch (random.Next(7))
                {
                    case 0:
                        stack.Push();
                        levels.Push([]);
                        break;
                    case 1 when levels.Count > 1:
                        stack.Pop();
                        levels.Pop();
                        break;
                    case 2:
                        levels.Peek().Add(problems.Formulas.Formula(random.Next(3)));
                        solver.Assert(levels.Peek()[^1], stack.Top);
                        break;
                    default:
                        List<Formula> assumptions = [.. Enumerable.Range(0, random.Next(4)).Select(problems.Formulas.Formula)];
                        var budget = Ample();
                        var work = random.Next(2) == 0 ? random.Next(1500) : long.MaxValue;
                        if (budget.TryWithin(work, () => solver.Check(assumptions, budget), out var verdict))
                        {
                            problems.Verify(verdict, [.. levels.SelectMany(static level => level)], assumptions);
                        }

                        break;
                }
            }
        }
    }

    [Test]
    public void Definitions_may_come_in_any_order_and_in_cycles()
    {
        foreach (var problems in Problems())
        {
            var (factory, formulas) = (problems.Factory, problems.Formulas);
            List<Formula> assertions = [problems.Box, formulas.Formula(1)];
            assertions.AddRange(formulas.Variables.Where(_ => formulas.Random.Next(3) > 0).Select(v => v.Sort == Sort.Bool
                ? factory.Iff(factory.Proposition(v), formulas.Formula(1))
                : factory.Equal(LinearTerm.Of(v), factory.Ite(formulas.Formula(0), formulas.Term(), formulas.Term()))));
            problems.Verify(SolverFor(problems, assertions).Check([], Ample()), assertions, []);
        }
    }

    [Test]
    public void No_point_exceeds_the_supremum_and_a_model_attains_or_approaches_it()
    {
        foreach (var problems in Problems().Take(Seeds / 2))
        {
            var (formula, objective) = (problems.Formulas.Formula(2), problems.Formulas.Term());
            var solver = SolverFor(problems, [problems.Box]);
            if (solver.Maximise(objective, [formula], Ample()) is not { } supremum)
            {
                Assert.That(problems.Models([formula]), Is.Empty);
                continue;
            }

            var excess = objective - supremum.Value!.Value;
            var beyond = problems.Factory.BelowZero(-excess, isStrict: supremum.IsAttained);
            var near = problems.Factory.BelowZero(-excess - Rational.Of(1, 1000), isStrict: false);
            problems.Verify(new Verdict.Sat(supremum.Model), [problems.Box], [formula]);
            Assert.That(new Evaluator(supremum.Model).ValueOf(excess).IsZero, Is.EqualTo(supremum.IsAttained));
            Assert.That(problems.Models([formula, beyond]), Is.Empty);
            Assert.That(solver.Check([formula, beyond], Ample()), Is.InstanceOf<Verdict.Unsat>());
            Assert.That(solver.Check([formula, near], Ample()), Is.InstanceOf<Verdict.Sat>());
        }
    }

    [Test]
    public void Unbounded_problems_get_true_models_and_cores()
    {
        var decided = 0;
        foreach (var problems in Problems())
        {
            List<Formula> assumptions = [.. Enumerable.Range(0, 6).Select(i => problems.Formulas.Formula(i % 2))];
            var budget = Ample();
            if (budget.TryWithin(300_000, () => SolverFor(problems, []).Check(assumptions, budget), out var verdict))
            {
                decided++;
                problems.Verify(verdict, [], assumptions);
            }
        }

        Assert.That(decided, Is.EqualTo(Seeds));
    }

    private static Budget Ample() => new(new() { Work = 2_000_000 });

    private static GroundSolver SolverFor(BoundedProblems problems, List<Formula> assertions)
    {
        var solver = new GroundSolver(new(problems.Factory, new()));
        assertions.ForEach(solver.Assert);
        return solver;
    }

    private IEnumerable<BoundedProblems> Problems() => Enumerable.Range(0, Seeds).Select(seed => new BoundedProblems(
        seed, [.. sorts.Select(static sort => sort switch { 'I' => Sort.Int, 'R' => Sort.Real, _ => Sort.Bool })]));
}
