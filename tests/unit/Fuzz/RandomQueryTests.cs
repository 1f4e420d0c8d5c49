using SmtRva.Fuzz;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Fuzz;

[Parallelizable(ParallelScope.All)]
internal sealed class RandomQueryTests
{
    [TestCase(Subject.Elimination, "formulas", "points")]
    [TestCase(Subject.Interpolants, "formulas", "constants")]
    [TestCase(Subject.Optima, "optima", "pareto-points", "ranges")]
    [TestCase(Subject.Counts, "counts", "infinite", "boxes")]
    [TestCase(Subject.Library, "solvers", "sets", "formulas")]
    public void Each_reply_meets_its_definition(Subject subject, params string[] counts)
    {
        var tally = Cases.Judge(subject, [], Enumerable.Range(0, 100));

        Assert.That(counts.Select(count => tally[count]), Has.All.Positive);
        Assert.That(tally["claims-confirmed"], Is.GreaterThan(150).And.GreaterThan(5 * tally["claims-open"]));
    }

    [TestCase(Subject.Elimination)]
    [TestCase(Subject.Interpolants)]
    [TestCase(Subject.Optima)]
    [TestCase(Subject.Counts)]
    public void Z3_confirms_the_replies(Subject subject)
    {
        using var z3 = Peer.Z3(Tools.Require("z3"));
        Assert.That(Cases.Judge(subject, [z3], Enumerable.Range(1000, 15))["peer-answers"], Is.GreaterThan(10));
    }
}
