using System.Text;
using SmtRva.Fuzz;
using SmtRva.Logic;
using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.SmtFrontend;

/// <summary>Damaged copies of our own scripts must get well-formed replies, and never a crash or a hang.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class MutationTests
{
    private const int Mutants = 400;

    [Test]
    public void A_mutant_of_a_known_script_gets_well_formed_replies()
    {
        var (originals, mutator, tally) = (Known.Select(Text).ToList(), new Mutator(1), new Statistics());
        for (var round = 0; round < Mutants; round++)
        {
            ReaderReferee.Judge(mutator.Mutate(originals[round % originals.Count]), tally);
        }

        Assert.That(tally["errors"], Is.GreaterThan(Mutants / 2));
    }

    [Test]
    public void A_mutant_of_any_command_gets_well_formed_replies()
    {
        var tally = new Statistics();
        var trials = Enumerable.Range(0, Mutants).Select(static seed => new Case(Subject.Reader, seed, [], Work: 0));
        Assert.That(trials.Select(trial => trial.Fault(trial.Generate(), tally)), Is.All.Null);
        Assert.That(tally["errors"], Is.GreaterThan(Mutants / 2));
    }

    [Test]
    public void The_phrases_are_correct_before_they_are_damaged() => Assert.That(
        Phrasebook.Phrases.SelectMany(static phrase => Run($"(set-option :rlimit 300000){Phrasebook.Prelude}{phrase}")),
        Has.None.StartWith("(error"));
}
