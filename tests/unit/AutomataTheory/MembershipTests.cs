using System.Numerics;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.AutomataTheory;

[TestFixtureSource(typeof(Workbench), nameof(Workbench.Encodings))]
internal sealed class MembershipTests(Encoding encoding)
{
    [TestCase(0, 200)]
    [TestCase(2, 60)]
    public void Every_encoding_of_a_point_agrees_with_evaluation(int depth, int cases)
    {
        var compiled = 0;
        for (var seed = 0; seed < cases; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Int, Sort.Real, seed % 2 == 0 ? Sort.Real : Sort.Int, Sort.Bool);
            var formula = random.Formula(depth);
            if (new Workbench(random.Factory, encoding).TryCompile(formula) is { } automaton)
            {
                compiled++;
                for (var trial = 0; trial < 12; trial++)
                {
                    AssertAgrees(formula, automaton, random.Point());
                }
            }
        }

        Assert.That(compiled, Is.GreaterThan(cases / 2));
    }

    [Test]
    public void Constants_beyond_machine_words_cost_states_by_their_length()
    {
        var random = new RandomFormulas(0, Sort.Int);
        var (x, bound) = (random.Variables[0], BigInteger.Pow(10, 30));
        foreach (var limit in new[] { bound, -bound })
        {
            var formula = random.Factory.LessOrEqual(LinearTerm.Of(x), LinearTerm.Of(limit));
            var automaton = new Workbench(random.Factory, encoding).Compile(formula);
            Assert.That(automaton.States.Length, Is.LessThan(400));
            Array.ForEach(
                [limit - 1, limit, limit + 1, limit * 2, limit / 2], v => AssertAgrees(formula, automaton, new() { [x] = v }));
        }
    }

    [TestCase(1)]
    [TestCase(3)]
    public void A_congruence_never_lists_the_residues_of_a_power_of_two(int odd)
    {
        var random = new RandomFormulas(0, Sort.Int, Sort.Int);
        var (x, y, modulus) = (random.Variables[0], random.Variables[1], odd * (BigInteger.One << 32));
        var formula = random.Factory.Divisible(LinearTerm.Of(x) - (3 * LinearTerm.Of(y)) - 1_000_003, modulus);
        var automaton = new Workbench(random.Factory, encoding).Compile(formula);
        Assert.That(automaton.States.Length, Is.LessThan(3000));
        foreach (var offset in new[] { 0, 1, modulus, -modulus, modulus / 2, modulus / odd })
        {
            AssertAgrees(formula, automaton, new() { [x] = 1_000_003 - 15 + offset, [y] = -5 });
        }
    }

    [Test]
    public void A_witness_satisfies_the_formula_and_exists_unless_the_set_is_empty()
    {
        for (var seed = 0; seed < 80; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Int, Sort.Real, Sort.Real, Sort.Bool) { Operators = seed % 2 == 0 };
            var bench = new Workbench(random.Factory, encoding);
            Formula[] parts = [random.Formula(1), random.Formula(1), random.Formula(0)];
            if (bench.TryCompile(random.Factory.And(parts)) is { } whole)
            {
                var witness = LazyProduct.Witness(Array.ConvertAll(parts, bench.Compile), bench.Budget);
                Assert.That(witness is null, Is.EqualTo(whole.IsEmpty), $"seed {seed}");
                Assert.That(witness is null || parts.All(new Evaluator(witness).Holds), $"seed {seed}: {witness}");
            }
        }
    }

    private static void AssertAgrees(Formula formula, Automaton automaton, Model point)
    {
        var expected = new Evaluator(point).Holds(formula);
        if (Words.Of(point, automaton).Any(word => word.IsAcceptedBy(automaton) != expected))
        {
            Assert.Fail($"{formula} is {expected} at {point}");
        }
    }
}
