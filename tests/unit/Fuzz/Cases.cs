using SmtRva.Fuzz;
using SmtRva.Logic;

namespace SmtRva.Tests.Fuzz;

/// <summary>Runs cases of the random tester inside a test.</summary>
internal static class Cases
{
    /// <summary>Asserts that no seed has a fault, and gives the counts of what was checked.</summary>
    public static Statistics Judge(Subject subject, Peer[] peers, IEnumerable<int> seeds)
    {
        var tally = new Statistics();
        foreach (var trial in seeds.Select(seed => new Case(subject, seed, peers, Work: 60_000)))
        {
            Assert.That(trial.Fault(trial.Generate(), tally), Is.Null, $"seed {trial.Seed}");
        }

        return tally;
    }
}
