using SmtRva.Fuzz;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Fuzz;

[Parallelizable(ParallelScope.All)]
internal sealed class RandomTheoryTests
{
    [TestCase(Subject.Functions, 20, "sat", "unsat", "cores", "reductions")]
    [TestCase(Subject.Axioms, 15, "sat", "unsat", "candidates", "reductions")]
    [TestCase(Subject.Weakened, 15, "sat", "unsat", "candidates")]
    [TestCase(Subject.Threads, 2, "sat", "unsat")]
    [TestCase(Subject.FunctionFormulas, 30, "formulas", "claims-confirmed")]
    [TestCase(Subject.Planted, 30, "sat", "unsat", "models", "cores")]
    public void No_reply_is_wrong(Subject subject, int cases, params string[] counts)
    {
        var tally = Cases.Judge(subject, [], Enumerable.Range(0, cases));
        Assert.That(counts.Select(count => tally[count]), Has.All.Positive);
    }

    [TestCase(Subject.Functions)]
    [TestCase(Subject.Axioms)]
    [TestCase(Subject.Weakened)]
    [TestCase(Subject.Planted)]
    public void Z3_confirms_the_answers_and_the_printed_models(Subject subject)
    {
        using var z3 = Peer.Z3(Tools.Require("z3"));
        var tally = Cases.Judge(subject, [z3], Enumerable.Range(1000, 16));
        Assert.That((long[])[tally["peer-answers"], tally["models"]], Has.All.Positive);
    }
}
