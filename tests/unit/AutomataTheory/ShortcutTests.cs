using System.Numerics;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.AutomataTheory;

/// <summary>The blocks that are compiled without subsets get the automaton that subsets would give them.</summary>
[TestFixtureSource(typeof(Workbench), nameof(Workbench.Encodings))]
internal sealed class ShortcutTests(Encoding encoding)
{
    [Test]
    public void A_sumset_is_the_projection_of_its_body()
    {
        var matched = 0;
        for (var seed = 0; seed < 80; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Int, Sort.Int, Sort.Int, Sort.Int, Sort.Int);
            var (factory, dice, x) = (random.Factory, random.Random, random.Variables.ConvertAll(LinearTerm.Of));
            var (counts, sign) = (random.Variables[..dice.Next(2, 4)], random.Pick([1, -1]));
            var sum = random.Pick([x[3], x[3], 2 * x[3], x[3] - x[4], factory.Mod(x[3], 5)]);
            var body = new List<Formula>();
            foreach (var count in counts.Select(LinearTerm.Of))
            {
                var way = random.Pick([1, 1, -1]);
                var steps = (way * count) + dice.Next(-2, 3);
                body.Add(dice.Next(3) == 0 ? Within(steps, dice.Next(6)) : factory.BelowZero(-steps, isStrict: false));
                sum += (dice.Next(8) == 0 ? -sign : sign) * way * dice.Next(2, 14) * count;
            }

            body.Add(Within(sum + dice.Next(-9, 10), random.Pick([0, 0, 1, 2])));
            if (factory.Exists(counts, factory.And(body)) is Exists block && Sumset.Of(block, new()) is not null)
            {
                matched++;
                AssertIsProjection(block, new(factory, encoding));
            }

            Formula Within(LinearTerm term, int most) =>
                factory.And(factory.BelowZero(-term, isStrict: false), factory.BelowZero(term - most, isStrict: false));
        }

        Assert.That(matched, Is.GreaterThan(30));
    }

    [TestCase("(<= 0 (- x (* (/ 2 3) s)) (/ 1 $))")]
    [TestCase("(or (= i s) (and p (= (div s 7) j) (< s 9)))")]
    [TestCase("(and (<= 0 k $) (= i (+ s k)) (distinct (- j k) #))")]
    [TestCase("(forall ((z Real)) (or (< z s) (> z (+ x #))))")]
    public void An_inner_sum_gets_a_block_of_its_own(string condition)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var template = new Template(
                "(exists ((k Int) (a Int) (b Int) (c Int)) (let ((s (+ (* 3 a) (* 4 b) (* (- $) c) #))) "
                + $"(and (<= # a) (<= 0 b) (<= 0 c $) {condition})))",
                seed);
            var block = (Exists)template.Formula;
            Assert.That(InnerSum.Isolate(block, template.Factory, new()), Is.Not.Null);
            AssertIsProjection(block, new(template.Factory, encoding));
        }
    }

    [Test]
    public void A_long_set_of_sums_has_the_members_that_a_sieve_finds()
    {
        int[] coins = [191, 256, 321];
        var random = new RandomFormulas(0, Sort.Int);
        var set = NumberSet.OfSums([.. coins.Select(static coin => ((BigInteger)coin, (BigInteger?)null))], new())!;
        var automaton = set.ToAutomaton(random.Variables[0], encoding, new());
        var isSum = new bool[set.Length + 500];
        for (var number = 0; number < isSum.Length; number++)
        {
            isSum[number] = number == 0 || coins.Any(coin => coin <= number && isSum[number - coin]);
            if (number % 13 == 0)
            {
                var word = Words.Of(new() { [random.Variables[0]] = number }, automaton).First();
                Assert.That(word.IsAcceptedBy(automaton), Is.EqualTo(isSum[number]));
            }
        }
    }

    [Test]
    public void An_extreme_member_answers_for_its_set()
    {
        var matched = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new RandomFormulas(seed, seed % 2 == 0 ? Sort.Int : Sort.Real)
            {
                BoundSorts = [Sort.Int, Sort.Real],
                MaxCoefficient = 2,
                Operators = false,
            };
            var (factory, member, sign) = (random.Factory, LinearTerm.Of(random.Variables[0]), random.Pick([1, -1]));
            var limit = LinearTerm.Of(factory.NewVariable("limit", random.Pick([Sort.Int, Sort.Real])));
            var body = factory.And(
                random.Formula(2),
                factory.BelowZero((sign * 3 * member) - random.Random.Next(9), isStrict: random.Random.Next(2) == 0)
                    .Signed(seed % 5 > 0),
                factory.BelowZero(limit - (sign * random.Random.Next(1, 3) * member), isStrict: random.Random.Next(2) == 0));
            var bench = new Workbench(factory, encoding);
            if (factory.Exists(random.Variables, body) is Exists block && Extreme.Of(block) is not null
                && bench.TryCompile(body) is not null)
            {
                matched++;
                AssertIsProjection(block, bench);
            }
        }

        Assert.That(matched, Is.GreaterThan(20));
    }

    private static void AssertIsProjection(Exists block, Workbench bench)
    {
        var projection = Projection.Of(bench.Compile(block.Body), track => block.Variables.Contains(track), bench.Budget);
        Assert.That(bench.AreEqual(bench.Compile(block), projection), $"{block}");
    }
}
