using System.Globalization;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Solver.Deciding;

/// <summary>Checks of small changes on a large stack.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ModelRepairTests
{
    /// <summary>Enough for the repairs to begin.</summary>
    private const int Checks = 9;

    [TestCase("c")]
    [TestCase("(mod c 7)")]
    public void A_round_costs_the_same_on_ten_times_the_stack(string term) =>
        Assert.That(WorkOfRounds(3000, term), Is.LessThan(1.1 * WorkOfRounds(300, term)));

    [TestCase("(push)(assert (> c5 9))(check-sat)(pop)(check-sat (> c5 8))(eval c5)", "unsat sat 9")]
    [TestCase("(check-sat-assuming (p (> c5 9)))(get-unsat-assumptions)", "unsat ((> c5 9))")]
    [TestCase("(assert (= c1 c2 c3))(check-sat)(check-sat (> c1 8))(eval c3)", "sat sat 9")]
    [TestCase("(assert (forall ((k Int)) (distinct c1 (* 2 k))))(check-sat)(check-sat (= c1 4))", "sat unsat")]
    [TestCase("(declare-fun f (Int) Int)(assert (< (f c1) (f 4)))(check-sat)(check-sat (= c1 4))", "sat unsat")]
    [TestCase("(push)(assert (= c1 7))(check-sat)(pop)(assert (< c1 1))(check-sat)(eval c1)", "sat sat 0")]
    [TestCase("(assert (> c1 9))(check-sat)(check-sat (> c2 0))", "unsat unsat")]
    public void The_answers_are_those_of_the_whole_stack(string script, string replies) =>
        Assert.That(Scripts.Summary(Stack(300) + script), Is.EqualTo(Scripts.Each(Checks, static _ => "sat ") + replies));

    private static string Stack(int size) =>
        Scripts.Each(size, n => $"(declare-const c{n} Int)(assert (<= 0 c{n} 9))")
        + Scripts.Each(Checks, static _ => "(check-sat)");

    private static long WorkOfRounds(int size, string term)
    {
        var rounds = Scripts.Each(50, n => $"(push)(assert (let ((c c{n})) (> {term} 5)))(check-sat)(pop)(get-info :rlimit)");
        var work = Scripts.Run(Stack(size) + rounds).Where(static reply => reply != "sat")
            .Select(static reply => long.Parse(reply["(:rlimit ".Length..^1], CultureInfo.InvariantCulture)).ToList();
        return work[^1] - work[0];
    }
}
