using SmtRva.Logic;
using SmtRva.Quantifiers;
using SmtRva.SmtFrontend;
using SmtRva.Solver;
using SmtRva.Tests.Logic;
using SmtRva.Tests.Quantifiers;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Solver;

[Parallelizable(ParallelScope.All)]
internal sealed class EliminationTests
{
    /// <summary>A formula that needs more work than this would make the tests slow.</summary>
    private const long Allowance = 3_000_000;

    [Test]
    public void Each_way_to_eliminate_agrees_with_enumeration()
    {
        var finished = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var (random, budget) = (new BoundedFormulas(seed), new Budget());
            var (formula, context) = (random.Formula(2), new SolverContext(random.Factory, new() { CheckModels = true }));
            Func<Formula>[] ways =
            [
                () => new QuantifierElimination(context, budget).Eliminate(formula),
                () => new InsideOut(context.ForSearch(), budget).Apply(formula),
                () => new CaseCover(formula, context.ForSearch(), budget).Complete(budget),
            ];
            var truths = random.Points.Select(point => BoundedFormulas.Holds(formula, point)).ToList();
            foreach (var way in ways)
            {
                if (budget.TryWithin(Allowance, way, out var result))
                {
                    Assert.That(result.HasQuantifier, Is.False);
                    Assert.That(
                        random.Points.Select(point => new Evaluator(point).Holds(result)), Is.EqualTo(truths), $"seed {seed}");
                    finished++;
                }
            }
        }

        Assert.That(finished, Is.GreaterThan(160));
    }

    [Test]
    public void A_result_has_the_truth_of_its_formula_at_random_points()
    {
        var results = Eliminations(120).ToList();
        foreach (var (random, formula, result) in results)
        {
            var automata = new Decider(new(random.Factory, new() { Engine = Engine.Automata }));
            var budget = new Budget();
            foreach (var point in Enumerable.Range(0, 6).Select(_ => random.Point()))
            {
                if (budget.TryWithin(Allowance / 10, () => automata.EvaluatorFor(point, budget).Holds(formula), out var truth))
                {
                    Assert.That(new Evaluator(point).Holds(result), Is.EqualTo(truth), $"{formula} at {point}");
                }
            }
        }

        Assert.That(results.Count(static found => found.Result.Unsigned is not Truth), Is.GreaterThan(60));
    }

    [Test]
    public void Z3_reads_each_result_and_finds_no_point_where_it_differs()
    {
        var checks = Eliminations(60).Select(static found =>
            $"{Declarations(found.Random.Variables)}(assert (distinct {Print(found.Formula)} {Print(found.Result)}))"
            + "(set-option :rlimit 100000)(check-sat)(reset)");
        var answers = ChildProcess.Run(Tools.Require("z3"), ["-in"], string.Concat(checks)).Lines;

        Assert.That(answers, Has.All.AnyOf("unsat", "unknown"));
        Assert.That(answers.Count(static answer => answer == "unsat"), Is.GreaterThan(20));
    }

    [Test]
    public void No_literal_of_a_result_can_be_replaced_by_a_constant()
    {
        var count = 0;
        foreach (var (random, _, result) in Eliminations(60))
        {
            var decider = new Decider(new(random.Factory));
            foreach (var weaker in WithOneLiteralLess(result, random.Factory))
            {
                Assert.That(
                    decider.Check([random.Factory.Xor(result, weaker)], new()), Is.InstanceOf<Verdict.Sat>(), $"{result}");
                count++;
            }
        }

        Assert.That(count, Is.GreaterThan(60));
    }

    [Test]
    public void A_printed_formula_is_strict_SmtLib_and_means_what_it_did()
    {
        var script = "(set-logic ALL)";
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Int, Sort.Real, Sort.Bool, Sort.Int);
            var (shared, point) = (random.Formula(2), random.Point());
            var formula = random.Factory.Ite(random.Formula(1), random.Factory.Xor(shared, random.Formula(1)), !shared);
            var values = random.Variables.Select(v => $"(define-fun {v.Name} () {v.Sort} {Printer.Value(point[v], v.Sort)})");
            var truth = formula.Signed(new Evaluator(point).Holds(formula));
            script += $"(push 1){string.Concat(values)}(assert {Print(truth)})(check-sat)(pop 1)";
        }

        Assert.That(script, Does.Contain("(let "));
        Assert.That(Scripts.Run(script), Has.Exactly(100).EqualTo("sat"));
        var strict = ChildProcess.Run(Tools.Require("cvc5"), ["-i", "--strict-parsing", "--lang=smt2"], script);
        Assert.That(strict.Lines, Has.Exactly(100).EqualTo("sat"));
    }

    [Test]
    public void A_formula_that_shares_at_every_level_prints_in_linear_space()
    {
        var factory = new FormulaFactory();
        var x = LinearTerm.Of(factory.NewVariable("?s1", Sort.Int));
        var formula = Enumerable.Range(1, 20_000).Aggregate(
            factory.IsZero(x),
            (below, n) => factory.Or(factory.And(below, factory.IsZero(x - n)), factory.And(!below, factory.IsZero(x + n))));

        Assert.That(Print(formula), Has.Length.LessThan(200 * 20_000).And.Not.Contain("((?s1 "));
    }

    private static string Print(Formula formula) => FormulaPrinter.Print(formula, new());

    private static string Declarations(IEnumerable<Variable> variables) =>
        string.Concat(variables.Select(static variable => $"(declare-const {variable.Name} {variable.Sort})"));

    private static IEnumerable<Formula> WithOneLiteralLess(Formula formula, FormulaFactory factory) => formula switch
    {
        Not not => WithOneLiteralLess(not.Operand, factory).Select(static changed => !changed),
        And and => and.Operands.SelectMany(
            operand => WithOneLiteralLess(operand, factory),
            (operand, changed) => factory.And(and.Operands.Replace(operand, changed))),
        Atom or Proposition => [factory.True, factory.False],
        _ => [],
    };

    /// <summary>Formulas with quantifiers over all sorts, and their results, which the solver has checked.</summary>
    private static IEnumerable<(RandomFormulas Random, Formula Formula, Formula Result)> Eliminations(int count)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var (third, fourth) = (RandomFormulas.SortFor(seed), RandomFormulas.SortFor(seed / 3));
            var random = new RandomFormulas(seed, Sort.Int, Sort.Real, third, fourth)
            {
                BoundSorts = [Sort.Int, Sort.Real],
                Operators = seed % 2 == 0,
            };
            var (factory, budget) = (random.Factory, new Budget());
            var formula = factory.Exists(
                [random.Pick(random.Variables)], factory.And(random.Formula(2), random.Formula(1), random.Formula(0)));
            var elimination = new QuantifierElimination(new(factory, new() { CheckModels = true }), budget);
            if (budget.TryWithin(Allowance, () => elimination.Eliminate(formula), out var result))
            {
                yield return (random, formula, result);
            }
        }
    }
}
