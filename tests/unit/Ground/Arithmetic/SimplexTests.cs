using System.Numerics;
using SmtRva.Ground.Arithmetic;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class SimplexTests
{
    private readonly FormulaFactory _factory = new();

    // The sizes take the rows through one word, two words and big integers.
    [Test]
    public void Repairs_keep_the_invariants_and_conflicts_are_real([Values(2, 12, 31, 61, 90)] int bits, [Range(0, 3)] int seed)
    {
        var (random, simplex) = (new Random(seed), new Simplex());
        var variables = Variables(4);
        List<Unknown> unknowns = [.. Enumerable.Range(0, 10).Select(_ => simplex.UnknownFor(Sum(random, variables, 3, bits)))];
        unknowns.AddRange(variables.Select(simplex.UnknownFor));
        var bounds = new List<Bound>();
        for (var step = 0; step < 60; step++)
        {
            var isUpper = random.Next(2) == 0;
            var limit = new DeltaRational(Number(random, bits), random.Next(2) * (isUpper ? -1 : 1));
            bounds.Add(new(unknowns[random.Next(unknowns.Count)], isUpper, limit, Literal.Of(step)));
            if (simplex.TryAssert(bounds[^1]) && simplex.TryRepair(new()))
            {
                AssertSolves(simplex);
                continue;
            }

            Assert.That(IsFeasible([.. simplex.Conflict.ToArray().Select(literal => bounds[literal.Variable])]), Is.False);
            simplex.Retract(random.Next(simplex.Asserted.Length));
        }
    }

    [Test]
    public void A_dense_problem_takes_few_pivots()
    {
        var (random, simplex, variables) = (new Random(1), new Simplex(), Variables(20));
        var point = new Model();
        variables.ForEach(variable => point[variable] = random.Next(-50, 50));
        for (var count = 0; count < 80; count++)
        {
            var sum = Sum(random, variables, 8, bits: 2);
            simplex.TryAssert(new(simplex.UnknownFor(sum), isUpper: true, new(new Evaluator(point).ValueOf(sum) + 1)));
        }

        Assert.That(simplex.TryRepair(new()));
        AssertSolves(simplex);
        Assert.That(simplex.Pivots, Is.LessThan(200));
    }

    [Test]
    public void The_maximum_is_a_vertex_approached_or_unbounded()
    {
        var (simplex, variables) = (new Simplex(), Variables(2));
        var (x, y) = (LinearTerm.Of(variables[0]), LinearTerm.Of(variables[1]));
        simplex.TryAssert(new(simplex.UnknownFor(x + (2 * y)), isUpper: true, new(4)));
        Assert.That(simplex.TryRepair(new()) && simplex.Maximise(simplex.UnknownFor(x + y), new()) is null);

        simplex.TryAssert(new(simplex.UnknownFor((3 * x) + y), isUpper: true, new(6, -1)));
        Assert.That(simplex.TryRepair(new()));
        var maximum = simplex.Maximise(simplex.UnknownFor(x + y), new())!.Value;
        Assert.That((maximum.Real, maximum.Delta.Sign), Is.EqualTo((Rational.Of(14, 5), -1)));
    }

    private static void AssertSolves(Simplex simplex)
    {
        var (solution, tableau) = (new Evaluator(simplex.Solution()), simplex.Tableau);
        foreach (var bound in simplex.Asserted)
        {
            Assert.That(bound.Admits(new(solution.ValueOf(bound.Unknown.Term))));
        }

        foreach (var basic in tableau.Unknowns.ToArray().Where(static unknown => unknown.IsBasic))
        {
            var row = tableau.RowOf(basic);
            var others = row.Unknowns.ToArray().Where(index => index != basic.Index).ToList();
            var identity = LinearTerm.Sum(
                row.Unknowns.ToArray().Select((index, place) => row.Coefficient(place) * tableau[index].Term));
            Assert.That(identity.Equals(LinearTerm.Zero) && !others.Exists(index => tableau[index].IsBasic));
            Assert.That(basic.IsSlack || others.TrueForAll(index => tableau.Column(index).Contains(basic.Index)));
        }
    }

    /// <summary>Fourier-Motzkin elimination.</summary>
    private static bool IsFeasible(List<Bound> bounds)
    {
        var rows = bounds.ConvertAll(
            static b => (Term: (b.IsUpper ? 1 : -1) * (b.Unknown.Term - b.Value.Real), IsStrict: !b.Value.Delta.IsZero));
        while (rows.SelectMany(static row => row.Term.Primaries).FirstOrDefault() is { } variable)
        {
            var sides = rows.ToLookup(row => row.Term.CoefficientOf(variable).Sign);
            rows = [.. sides[0], .. sides[1].SelectMany(_ => sides[-1], (above, below) => (
                (above.Term / above.Term.CoefficientOf(variable)) - (below.Term / below.Term.CoefficientOf(variable)),
                above.IsStrict || below.IsStrict))];
        }

        return rows.TrueForAll(static row => row.Term.Constant.Sign < (row.IsStrict ? 0 : 1));
    }

    private static Rational Number(Random random, int bits) =>
        ((BigInteger.One << random.Next(bits)) + random.Next(3)) * ((2 * random.Next(2)) - 1);

    private static LinearTerm Sum(Random random, List<Variable> variables, int length, int bits) =>
        LinearTerm.Of(variables.OrderBy(_ => random.Next()).Take(length).Select(v => new Monomial(Number(random, bits), v)));

    private List<Variable> Variables(int count) =>
        [.. Enumerable.Range(0, count).Select(i => _factory.NewVariable($"x{i}", Sort.Real))];
}
