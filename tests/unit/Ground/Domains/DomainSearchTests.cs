using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class DomainSearchTests : SearchFixture
{
    [Test]
    public void Answers_agree_with_enumeration([Values("III", "IIBB", "IRB")] string sorts, [Values] bool isBoxed)
    {
        var answers = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            BoundedProblems problems =
                new(seed, [.. sorts.Select(static sort => sort switch { 'I' => Sort.Int, 'R' => Sort.Real, _ => Sort.Bool })]);
            List<Formula> assertions = [.. Enumerable.Range(0, 4).Select(i => problems.Formulas.Formula(i % 3))];
            assertions.Add(isBoxed ? problems.Box : problems.Factory.True);
            var (search, budget) = (new DomainSearch(assertions, new(problems.Factory, new())), new Budget());
            if (budget.TryWithin(200_000, () => search.Decide(budget), out var verdict) && verdict is not null)
            {
                answers++;
                problems.Verify(verdict, assertions, []);
            }
        }

        Assert.That(answers, Is.GreaterThan(isBoxed && !sorts.Contains('R') ? 120 : 15));
    }

    [TestCase(3, false)]
    [TestCase(6, true)]
    [TestCase(24, true)]
    public void Queens_are_placed_relative_to_an_origin_that_is_free(int size, bool fit)
    {
        var (origin, rows) = (Number(), Numbers(size));
        var apart = Enumerable.Range(0, size).SelectMany(i => Enumerable.Range(0, i).SelectMany(
            j => new[] { 0, i - j, j - i }.Select(gap => !Equal(rows[i] - rows[j], gap))));
        Assert.That(Decide([.. rows.Select(row => Between(1, row - origin, size)), .. apart]), Is.EqualTo(fit));
    }

    [TestCase(60, true)]
    [TestCase(59, false)]
    public void A_count_is_cut_up_by_the_groups_that_belong_together(int limit, bool fits)
    {
        Formula[] flags = [.. Enumerable.Range(0, 90).Select(_ => Flag())];
        var count = LinearTerm.Sum([.. flags.Select(flag => Factory.Ite(flag, LinearTerm.Of(1), LinearTerm.Zero))]);
        new Random(0).Shuffle(flags);
        var groups = flags.Chunk(3).Select(g => Factory.Or(g.Select((flag, index) => Factory.And(flag, g[(index + 1) % 3]))));
        Assert.That(Decide([AtMost(count, limit), .. groups]), Is.EqualTo(fits));
    }

    [Test]
    public void Windows_widen_until_they_hold_a_model()
    {
        var (x, y) = (Number(), Number());
        Assert.That(Decide([Factory.Or(AtLeast(x - y, 900), AtLeast(y - x, 900)), Equal(x + (2 * y), 0)]), Is.True);
    }

    [Test]
    public void What_lies_off_the_grid_is_not_refuted()
    {
        var (x, n) = (Number(Sort.Real), Number());
        Assert.That(Decide([Between(0, x, 1), !Equal(x, 0), !Equal(x, 1)]), Is.Null);
        Assert.That(Decide([Factory.Or(AtLeast(n, 1 << 30), AtMost(n, -1 << 30))]), Is.Null);
    }

    [Test]
    public void A_sum_that_could_overflow_is_left_alone()
    {
        var x = Numbers(2);
        var sum = (((1L << 58) + 1) * x[0]) - ((1L << 58) * x[1]);
        Assert.That(Decide([.. x.Select(term => Between(0, term, 100)), Equal(sum, 100)]), Is.Null);
    }

    private bool? Decide(List<Formula> assertions)
    {
        var verdict = new DomainSearch(assertions, new(Factory, Statistics)).Decide(new(new() { Work = 10_000_000 }));
        Assert.That(verdict is not Verdict.Sat(var model) || assertions.TrueForAll(new Evaluator(model).Holds));
        return verdict is null ? null : verdict is Verdict.Sat;
    }
}
