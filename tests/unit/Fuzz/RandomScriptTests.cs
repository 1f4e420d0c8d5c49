using SmtRva.Fuzz;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Fuzz;

internal sealed class RandomScriptTests
{
    [Test]
    public void Every_configuration_agrees_and_its_models_and_cores_hold()
    {
        var referee = Judge(new([], work: 60_000), Enumerable.Range(0, 250));
        Assert.That(referee.Tally["models"], Is.GreaterThan(200));
        Assert.That(referee.Tally["unsat"], Is.GreaterThan(200));
        Assert.That(referee.Tally["cores"], Is.Positive);
    }

    [Test]
    public void The_peers_agree_where_they_answer()
    {
        using Peer z3 = Peer.Z3(Tools.Require("z3")), cvc5 = Peer.Cvc5(Tools.Require("cvc5"));
        Assert.That(Judge(new([z3, cvc5], work: 60_000), Enumerable.Range(1000, 60)).Tally["peer-answers"], Is.GreaterThan(30));
    }

    [Test]
    public void A_failure_is_shrunk_to_its_cause()
    {
        static bool HasMod(Script script) => script.ToString().Contains("(mod ", StringComparison.Ordinal);
        var large =
            Enumerable.Range(0, 1000).Select(Generator.Generate).Where(HasMod).MaxBy(static script => script.ToString().Length)!;
        var small = Shrinker.Shrink(large, HasMod);
        Assert.That(small.Steps, Has.Length.EqualTo(1));
        Assert.That(small.Steps[0].Terms.Single().ToString(), Does.Match(@"\(mod [01] 1\)").And.Length.LessThan(80));
    }

    private static Referee Judge(Referee referee, IEnumerable<int> seeds)
    {
        foreach (var seed in seeds)
        {
            Assert.That(referee.Fault(Generator.Generate(seed)), Is.Null, $"seed {seed}");
        }

        return referee;
    }
}
