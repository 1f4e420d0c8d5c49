using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class DifferenceLogicTests : SearchFixture
{
    // Tasks of one machine need the sum of their lengths, and the search needs many conflicts to see it.
    [TestCase(true, 1, false, 0, true)]
    [TestCase(true, 1, false, -1, false)]
    [TestCase(false, 7, false, 0, true)]
    [TestCase(false, 7, true, 0, false)]
    [TestCase(false, 7, true, 1, true)]
    [TestCase(false, long.MaxValue, true, 0, false)]
    public void Tasks_fit_exactly_when_there_is_time(bool isInt, long denominator, bool needsGaps, int spare, bool fits)
    {
        var starts = Numbers(6, isInt ? Sort.Int : Sort.Real);
        var lengths = starts.Select((_, index) => Rational.Of(index + 2, denominator)).ToList();
        var horizon = lengths.Aggregate(static (a, b) => a + b) + (isInt ? spare : Rational.Of(spare, 1000));
        List<Formula> schedule = [.. starts.Select((start, task) => Between(0, start, horizon - lengths[task]))];
        for (var task = 0; task < starts.Length; task++)
        {
            schedule.AddRange(
                Enumerable.Range(0, task).Select(other => Factory.Or(Precedes(task, other), Precedes(other, task))));
        }

        Assert.That(IsSatisfiable(schedule), Is.EqualTo(fits));
        Assert.That(fits || Statistics["conflicts"] > 100);

        Formula Precedes(int first, int second) => Factory.BelowZero(starts[first] + lengths[first] - starts[second], needsGaps);
    }

    [Test]
    public void The_graph_and_the_simplex_agree([Values] bool isInt, [Range(0, 3)] int seed)
    {
        var (random, times) = (new Random(seed), Numbers(11, isInt ? Sort.Int : Sort.Real));
        List<Formula> clauses = [.. Enumerable.Range(0, 150).Select(_ => Factory.Or(Difference(), Difference(), Difference()))];
        var byGraph = IsSatisfiable(clauses);

        // A sum that is no difference keeps the graph out.
        Assert.That(IsSatisfiable([.. clauses, AtMost(Number() + Number(), 0)]), Is.EqualTo(byGraph));

        Formula Difference() => Factory.BelowZero(
            times[random.Next(times.Length)] - times[random.Next(times.Length)] + random.Next(-9, 10), random.Next(2) == 0);
    }
}
