using SmtRva.Logic;
using SmtRva.SmtFrontend;
using SmtRva.Solver;
using SmtRva.Tests.Logic;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Solver;

[Parallelizable(ParallelScope.All)]
internal sealed class InterpolationTests
{
    [Test]
    public void Interpolants_mention_only_what_is_shared_and_follow_at_random_points()
    {
        var trees = Trees(100).ToList();
        foreach (var (random, parts, interpolants) in trees)
        {
            foreach (var (index, interpolant) in interpolants.Index())
            {
                var subtree = Subtree(parts, index).ToList();
                var shared = VariablesOf(subtree).Intersect(VariablesOf(Enumerable.Range(0, parts.Count).Except(subtree)));
                Assert.That(interpolant.HasQuantifier, Is.False);
                Assert.That(interpolant.FreeVariables, Is.SubsetOf(shared));
            }

            var faults = Faults(random, parts, interpolants).Where(static fault => !fault.HasQuantifier).ToList();
            var points = Enumerable.Range(0, 100).Select(_ => new Evaluator(random.Point()));
            Assert.That(points.Any(point => faults.Exists(point.Holds)), Is.False);

            VariableSet VariablesOf(IEnumerable<int> some) =>
                VariableSet.Union(some.Select(index => parts[index].Formula.FreeVariables));
        }

        Assert.That(
            trees.Count(static tree => tree.Interpolants.Exists(static found => found.Unsigned is not Truth)),
                Is.GreaterThan(40));
    }

    [Test]
    public void Z3_finds_no_step_of_a_tree_that_fails()
    {
        var checks = Trees(30).SelectMany(static tree => Faults(tree.Random, tree.Parts, tree.Interpolants))
            .Select(static fault =>
            string.Concat(fault.FreeVariables.Select(static variable => $"(declare-const {variable.Name} {variable.Sort})"))
            + $"(assert {FormulaPrinter.Print(fault, new())})(set-option :rlimit 100000)(check-sat)(reset)");
        var answers = ChildProcess.Run(Tools.Require("z3"), ["-in"], string.Concat(checks)).Lines;

        Assert.That(answers, Has.All.AnyOf("unsat", "unknown"));
        Assert.That(answers.Count(static answer => answer == "unsat"), Is.GreaterThan(50));
    }

    private static IEnumerable<int> Children(List<Part> parts, int index)
    {
        for (var (child, count) = (index - 1, 0); count < parts[index].Children; count++, child -= Subtree(parts, child).Count())
        {
            yield return child;
        }
    }

    private static IEnumerable<int> Subtree(List<Part> parts, int index) =>
        Children(parts, index).SelectMany(child => Subtree(parts, child)).Append(index);

    /// <summary>For each node, the formula that its premises hold and its interpolant does not.</summary>
    private static IEnumerable<Formula> Faults(RandomFormulas random, List<Part> parts, List<Formula> interpolants) =>
        parts.Select((part, index) => random.Factory.And(
            part.Formula,
            random.Factory.And(Children(parts, index).Select(child => interpolants[child])),
            index < interpolants.Count ? !interpolants[index] : random.Factory.True));

    /// <summary>
    /// Chains and forks that grow until they contradict themselves, with interpolants that the solver has checked.
    /// </summary>
    private static IEnumerable<(RandomFormulas Random, List<Part> Parts, List<Formula> Interpolants)> Trees(int count)
    {
        for (var seed = 0; seed < count; seed++)
        {
            Sort[] sorts = [Sort.Int, Sort.Real, Sort.Int, Sort.Real, RandomFormulas.SortFor(seed), Sort.Int];
            var random = new RandomFormulas(seed, sorts)
            {
                BoundSorts = seed % 3 == 0 ? [Sort.Int, Sort.Real] : [],
                Operators = seed % 2 == 0,
            };
            int[] shape = seed % 4 < 2 ? [0, 1, 1] : [0, 1, 0, 2];
            var (factory, budget) = (random.Factory, new Budget());
            var parts = shape.Select(children => new Part(factory.True, children)).ToList();
            var interpolation = new TreeInterpolation(new(factory, new() { CheckModels = true }), budget);
            List<Formula>? interpolants;
            for (var next = 0;
                budget.TryWithin(2_000_000, () => interpolation.Of(parts), out interpolants) && interpolants is null; next++)
            {
                var part = parts[next % parts.Count];
                parts[next % parts.Count] =
                    part with { Formula = factory.And(part.Formula, random.Formula(random.Random.Next(2))) };
            }

            if (interpolants is not null)
            {
                yield return (random, parts, interpolants);
            }
        }
    }
}
