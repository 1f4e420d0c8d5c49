using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>What the tester asks about.</summary>
internal enum Subject
{
    Checks,
    Elimination,
    Interpolants,
    Optima,
    Counts,
    Library,
    FunctionFormulas,
    Functions,
    Axioms,
    Weakened,
    Threads,
    Planted,
    Reader,
}

/// <summary>One seed of one subject: who writes its script, and who judges the replies.</summary>
internal sealed record Case(Subject Subject, int Seed, IReadOnlyList<Peer> Peers, long Work)
{
    public Script Generate() => Subject switch
    {
        Subject.Functions or Subject.Axioms or Subject.Weakened => TheoryGenerator.Generate(Subject, Seed),
        Subject.FunctionFormulas => TheoryGenerator.Generate(Subject.Functions, Seed),
        Subject.Threads => LongGenerator.Generate(Seed),
        Subject.Planted => PlantedGenerator.Generate(Seed),
        Subject.Reader when Seed % 2 == 0 => TheoryGenerator.Generate(Subject.Weakened, Seed),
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
                case Subject.Planted:
                    new PlantedReferee(this, script, tally).Judge();
                    return null;
                case Subject.Reader:
                    ReaderReferee.Judge(this, script, tally);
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

    /// <summary>
    /// A fault in full, on a smaller script if there is one with a fault of the same kind. A race does not repeat.
    /// </summary>
    public string Explain(Script script, string fault)
    {
        var small = Subject is Subject.Threads or Subject.Reader
            ? script
            : Shrinker.Shrink(script, candidate => Fault(candidate, new()) is { } other && KindOf(other) == KindOf(fault));
        using var witness = new CrashWitness();
        var last = Fault(small, new()) ?? fault;
        return Subject == Subject.Reader ? $"{witness}{last}" : $"; shrunk: {last}\n{witness}{small.Text(Work)}";
    }

    private string KindOf(string fault) => Subject >= Subject.Functions ? fault.Split(':')[0] : "";
}
