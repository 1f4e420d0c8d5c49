using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Tests.Solver;

internal sealed class RaceTests
{
    [Test]
    public void The_entrant_that_needs_least_work_wins_after_the_same_work_on_every_run()
    {
        var totals = Enumerable.Range(0, 5).Select(static _ =>
        {
            var budget = new Budget();
            Assert.That(
                Race<string>.Run([Needing("slow", 9_000_000), Needing("quick", 500_000)], budget).Result, Is.EqualTo("quick"));
            return budget.Spent;
        });
        Assert.That(totals.Distinct().Single(), Is.InRange(900_000, 1_200_000));
    }

    [Test]
    public void A_handicap_slows_an_entrant_by_its_factor() => Assert.That(
        Race<string>.Run(
            [Needing("slow", 1_000_000), Needing("quick", 500_000) with { Handicap = static () => 4 }], new()).Result,
        Is.EqualTo("slow"));

    [Test]
    public void No_other_entrant_starts_if_one_slice_is_enough() => Assert.That(
        Race<string>.Run(
            [Needing("first", 1000), new("second", static _ => throw new InvalidOperationException())], new()).Result,
        Is.EqualTo("first"));

    [Test]
    public void The_others_go_on_when_one_runs_out_of_memory([Values(0, 1)] int lane)
    {
        Entrant<string> greedy = new("greedy", static _ => throw new LimitReachedException(Limit.Memory));
        Assert.That(
            Race<string>.Run([greedy, Needing("modest", 200_000) with { Lane = lane }], new()).Result, Is.EqualTo("modest"));
        Assert.That(Assert.Throws<LimitReachedException>(
            () => Race<string>.Run([greedy, greedy], new()))?.Limit, Is.EqualTo(Limit.Memory));
    }

    [Test]
    public void A_limit_on_work_holds_for_all_together([Values(0, 1)] int lane)
    {
        var budget = new Budget(new() { Work = 1_000_000 });
        Entrant<string>[] entrants = [Needing("a", long.MaxValue), Needing("b", long.MaxValue) with { Lane = lane }];
        Assert.That(
            Assert.Throws<LimitReachedException>(() => Race<string>.Run(entrants, budget))?.Limit, Is.EqualTo(Limit.Work));
        Assert.That(budget.Spent, Is.InRange(900_000, 1_100_000));
    }

    [Test]
    public void The_end_of_the_work_is_not_taken_for_the_end_of_an_entrants_attempt()
    {
        var retries = 0;
        Entrant<string> stubborn = new("stubborn", budget =>
        {
            while (!budget.TryWithin(budget.Remaining, () => Needing("attempt", long.MaxValue).Run(budget), out _))
            {
                retries++;
            }

            return "stubborn";
        });

        // Its rival has the first slice, and the limit falls in the second.
        Entrant<string>[] entrants = [Needing("rival", long.MaxValue), stubborn];
        Assert.That(
            Assert.Throws<LimitReachedException>(() => Race<string>.Run(entrants, new(new() { Work = 60_000 })))?.Limit,
            Is.EqualTo(Limit.Work));
        Assert.That(retries, Is.Zero);
    }

    [Test]
    public void A_fault_in_any_entrant_reaches_the_caller() => Assert.Throws<InvalidOperationException>(static () =>
        Race<string>.Run(
            [Needing("endless", long.MaxValue), new("faulty", static _ => throw new InvalidOperationException())], new()));

    private static Entrant<string> Needing(string name, long work) => new(name, budget =>
    {
        while (budget.Spent < work)
        {
            budget.Spend(100);
        }

        return name;
    });
}
