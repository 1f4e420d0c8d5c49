using System.Numerics;
using SmtRva.Ground;
using SmtRva.Ground.Arithmetic;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class IntegerSolverTests : SearchFixture
{
    [Test]
    public void Equations_without_an_integer_solution_need_no_branch()
    {
        var x = Numbers(4);
        Assert.That(IsSatisfiable([Equal((3 * x[0]) + (2 * x[1]) + (4 * x[2]), 1), Equal((5 * x[0]) + (6 * x[3]), 2)]), Is.False);
        Assert.That(Statistics["branches"], Is.Zero);
    }

    [Test]
    public void Bounds_are_rounded_to_the_values_that_equations_allow()
    {
        var x = Numbers(3);
        Assert.That(
            IsSatisfiable([Factory.Divisible(x[0], 6), Factory.Divisible(x[1], 9), Between(1, x[0] - x[1], 2)]), Is.False);
    }

    [Test]
    public void A_real_between_integers_leaves_no_gap()
    {
        var (x, y, r) = (Number(), Number(), Number(Sort.Real));
        Assert.That(IsSatisfiable([Factory.Less(x, r), Factory.Less(r, y), Factory.Less(y - 1, r), Factory.Less(r, x + 1),
            !Equal(y - x, 1)]), Is.False);
    }

    // Sylvester: the largest amount that two coprime coins cannot pay is ab − a − b.
    [TestCase(0, false)]
    [TestCase(1, true)]
    public void Large_coins_miss_exactly_their_Frobenius_number(int beyond, bool isPayable)
    {
        const long A = 1_000_003, B = 1_000_033;
        var (x, y) = (Number(), Number());
        Assert.That(
            IsSatisfiable([AtLeast(x, 0), AtLeast(y, 0), Equal((A * x) + (B * y), (A * B) - A - B + beyond)]),
            Is.EqualTo(isPayable));
    }

    [Test]
    public void Knapsacks_agree_with_dynamic_programming([Range(0, 9)] int seed)
    {
        var (random, counts) = (new Random(seed), Numbers(6));
        var (weights, total) = (Array.ConvertAll(counts, _ => random.Next(10_000, 40_000)), random.Next(200_000, 400_000));
        var payable = new bool[total + 1];
        for (var amount = 0; amount <= total; amount++)
        {
            payable[amount] = amount == 0 || Array.Exists(weights, weight => weight <= amount && payable[amount - weight]);
        }

        var load = LinearTerm.Sum(counts.Select((count, index) => weights[index] * count));
        Assert.That(
            IsSatisfiable([Equal(load, total), .. counts.Select(count => AtLeast(count, 0))], work: 500_000),
            Is.EqualTo(payable[total]));
    }

    [Test]
    public void A_thin_unbounded_prism_is_refuted([Values(1, 1000, 1_000_000_000)] long shear)
    {
        // A triangle without integer points, in coordinates that a unimodular map hides.
        var x = Numbers(3);
        var (u, v) = (x[0] + (shear * x[2]), x[1] + (((BigInteger)shear * shear) + 1) * x[2] + (shear * x[0]));
        Assert.That(
            IsSatisfiable([AtMost((2 * u) - (3 * v), -1), AtMost(v - (3 * u), -1), AtMost((2 * u) + (3 * v), 4)]), Is.False);
    }

    [Test]
    public void Thin_slabs_around_a_distant_point_are_solved([Values] bool isInt, [Range(0, 4)] int seed)
    {
        var (random, planted) = (new Random(seed), new Model());
        LinearTerm[] x = [.. Numbers(5), Number(isInt ? Sort.Int : Sort.Real)];
        Array.ForEach(x, variable => planted[variable.FreeVariables[0]] = random.Next(-100_000, 100_000));
        var sums = Enumerable.Range(0, 4).Select(_ => LinearTerm.Sum(x.Select(variable => random.Next(-999, 1000) * variable)));
        var slabs = sums.Select(sum => Between(-random.Next(1, 4), sum - new Evaluator(planted).ValueOf(sum), random.Next(4)));
        Assert.That(IsSatisfiable([.. slabs]));
    }

    [Test]
    public void A_wide_cone_holds_a_cube()
    {
        var (random, x) = (new Random(2), Numbers(12));
        Assert.That(IsSatisfiable([.. x.Select(_ => AtMost(LinearTerm.Sum(x.Select(v => random.Next(-30, 30) * v)), -7))]));
        Assert.That(Statistics["branches"], Is.LessThanOrEqualTo(1));
    }

    [Test]
    public void Gomory_cuts_exclude_the_vertex_and_no_integer_point()
    {
        var (random, cuts) = (new Random(0), 0);
        var problems = new BoundedProblems(0, Sort.Int, Sort.Int, Sort.Real);
        for (var round = 0; round < 100; round++)
        {
            var simplex = new Simplex();
            var bounds = Enumerable.Range(0, 3).Select(index => new Bound(
                simplex.UnknownFor(
                    LinearTerm.Of(problems.Formulas.Variables.Select(v => new Monomial(random.Next(-4, 5) | 1, v)))),
                isUpper: random.Next(2) == 0, new(random.Next(-4, 5)), Literal.Of(index))).ToList();
            var first = simplex.UnknownFor(problems.Formulas.Variables[0]);
            if (bounds.TrueForAll(simplex.TryAssert) && simplex.TryRepair(new()) && !first.Value.IsInteger
                && GomoryCut.From(first, simplex.Tableau, new()) is var (term, premises))
            {
                cuts++;
                var violated = problems.Factory.BelowZero(-term, isStrict: true);
                Assert.That(new Evaluator(simplex.Solution()).ValueOf(term).Sign, Is.Positive);
                Assert.That(
                    problems.Models([violated, .. premises.Select(p => bounds[p.Variable].ToFormula(problems.Factory))]),
                    Is.Empty);
            }
        }

        Assert.That(cuts, Is.GreaterThan(5));
    }

    [Test]
    public void A_cut_from_a_row_of_fixed_unknowns_refutes_their_bounds()
    {
        // Three of the weights have the residue 4, but on the way to them branching leaves a row no unknown to move.
        int[] weights = [10, 22, 30, 22, 26, 28, 29, 6, 21, 8, 22, 5, 28, 8, 21, 24, 6, 5];
        var (y, x) = (Number(), Numbers(weights.Length));
        var sum = LinearTerm.Sum(x.Zip(weights, static (variable, weight) => weight * variable)) + (31 * y);
        List<Formula> problem = [.. x.Select(variable => Between(0, variable, 1)), Equal(sum, 4)];
        Assert.That(IsSatisfiable([.. problem, Factory.LessOrEqual(LinearTerm.Sum(x), LinearTerm.Of(3))]), Is.True);
    }

    [Test]
    public void A_stalled_search_takes_the_answer_of_the_automata([Values] bool isSatisfiable)
    {
        // A market split: branching needs thousands of steps. The stand-in oracle gives the planted point, or a refusal.
        var (random, x, planted) = (new Random(4), Numbers(70), new Model());
        Array.ForEach(x, variable => planted[variable.FreeVariables[0]] = random.Next(2));
        List<Formula> split = [.. x.Select(variable => Between(0, variable, 1))];
        var sums = Enumerable.Range(0, 4).Select(_ => LinearTerm.Sum(x.Select(variable => random.Next(1, 500) * variable)));
        split.AddRange(sums.Select(sum => Equal(sum, new Evaluator(planted).ValueOf(sum))));
        var oracle = new Oracle(conjuncts => isSatisfiable ? new Verdict.Sat(planted) : new Verdict.Unsat(conjuncts));

        Assert.That(IsSatisfiable(split, work: 50_000_000, oracle), Is.EqualTo(isSatisfiable));
        Assert.That(oracle.Calls, Is.EqualTo(2), "The first call runs out of its allowance.");
    }

    private sealed class Oracle(Func<IReadOnlyList<Formula>, Verdict> answer) : IAutomatonOracle
    {
        public int Calls { get; private set; }

        public Verdict Decide(IReadOnlyList<Formula> conjuncts, Budget budget)
        {
            budget.Spend(++Calls == 1 ? budget.Remaining + 1 : 1);
            return answer(conjuncts);
        }
    }
}
