using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Tests.Ground;

internal sealed class ClauseExchangeTests : SearchFixture
{
    [Test]
    public void Searches_in_all_styles_agree_on_each_others_clauses([Range(0, 3)] int seed)
    {
        var (assertions, exchange) = (RandomClauses(seed), new ClauseExchange());
        var expected = IsSatisfiable(assertions, work: long.MaxValue);
        for (var style = 0; style < 4; style++)
        {
            var solver = new GroundSolver(new(Factory, Statistics) { Style = SearchStyle.Numbered(style) });
            assertions.ForEach(solver.Assert);
            var model = (solver.Check([], new(), exchange) as Verdict.Sat)?.Model;
            Assert.That(model is not null && assertions.TrueForAll(new Evaluator(model).Holds), Is.EqualTo(expected));
        }

        Assert.That(Statistics["shared-clauses"], Is.Positive);
    }

    [Test]
    public void Threads_give_the_answer_of_one([Range(0, 3)] int seed, [Values(2, 4)] int threads)
    {
        var assertions = RandomClauses(seed);
        var decider = new Decider(new(Factory, new() { Threads = threads }));
        assertions.ForEach(decider.Assert);
        Assert.That(decider.Check([], new()) is Verdict.Sat, Is.EqualTo(IsSatisfiable(assertions, work: long.MaxValue)));
    }

    [Test]
    public void No_two_lanes_have_one_style() => Assert.That(Enumerable.Range(0, 64).Select(SearchStyle.Numbered), Is.Unique);

    [Test]
    public void A_search_with_other_variables_is_kept_out()
    {
        var exchange = new ClauseExchange();
        Assert.That(new[] { exchange.Join(5), exchange.Join(6) }.Select(static m => m is null), Is.EqualTo([false, true]));
    }

    /// <summary>Near the threshold of satisfiability, with a few atoms among the Bools.</summary>
    private List<Formula> RandomClauses(int seed)
    {
        var (random, x) = (new Random(seed), Numbers(6));
        Formula[] atoms = [.. Enumerable.Range(0, 160).Select(index => index % 16 > 0 ? Flag()
            : AtMost(x[random.Next(3)] - (2 * x[random.Next(3, 6)]), random.Next(-9, 9)))];
        return [.. Enumerable.Range(0, 675).Select(_ => Factory.Or([.. random.GetItems(atoms, 3).Select(Signed)]))];

        Formula Signed(Formula atom) => atom.Signed(random.Next(2) == 0);
    }
}
