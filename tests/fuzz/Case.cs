using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>What the tester asks about.</summary>
internal enum Subject
{
    Checks,
    Elimination,
    Interpolants,
    Optima,
    Functions,
    Axioms,
    Weakened,
    Threads,
}

/// <summary>One seed of one subject: who writes its script, and who judges the replies.</summary>
internal sealed record Case(Subject Subject, int Seed, IReadOnlyList<Peer> Peers, long Work)
{
    public Script Generate() => Subject switch
    {
        Subject.Functions or Subject.Axioms or Subject.Weakened => TheoryGenerator.Generate(Subject, Seed),
        Subject.Threads => LongGenerator.Generate(Seed),
        _ => Generator.Generate(Seed),
    };

    /// <summary>What is wrong with the solver's replies to a script, or null. The kind of fault stands before a colon.</summary>
    public string? Fault(Script script, Statistics tally)
    {
        try
        {
            switch (Subject)
            {
                case Subject.Checks:
                    return new Referee(Peers, Work) { Tally = tally }.Fault(script);
                case Subject.Functions or Subject.Axioms or Subject.Weakened:
                    new TheoryReferee(this, script, tally).Judge();
                    return null;
                case Subject.Threads:
                    ThreadReferee.Judge(this, script, tally);
                    return null;
                default:
                    return Examiner.For(Subject, Peers, Work, tally)!.Fault(script, Seed);
            }
        }
        catch (FaultException fault)
        {
            return fault.Message;
        }
    }

    /// <summary>A smaller script with a fault of the same kind. A race does not repeat, so its script stays as it is.</summary>
    public Script Shrink(Script script, string fault) => Subject == Subject.Threads
        ? script
        : Shrinker.Shrink(script, candidate => Fault(candidate, new()) is { } other && KindOf(other) == KindOf(fault));

    private string KindOf(string fault) => Subject >= Subject.Functions ? fault.Split(':')[0] : "";
}
