using System.CommandLine;
using SmtRva.Fuzz;
using SmtRva.Logic;

var first = new Option<int>("--seed") { Description = "The seed of the first case." };
var cases = new Option<int>("--cases") { Description = "How many cases to run.", DefaultValueFactory = static _ => 1000 };
var peers = new Option<int>("--peers-every") { Description = "Also ask z3 and cvc5 about one case in so many." };
var faults = new Option<int>("--faults") { Description = "Stop after so many faults.", DefaultValueFactory = static _ => 1 };
var work =
    new Option<long>("--work") { Description = "The limit on a command.", DefaultValueFactory = static _ => Referee.DefaultWork };
var subject = new Option<Subject>("--subject") { Description = "What to ask about each script." };
var command = new RootCommand("Hunts wrong answers with random scripts, and prints each failing one shrunk.")
{
    first, cases, peers, faults, work, subject,
};
command.SetAction(given =>
{
    var tally = new Statistics();
    var seeds = Enumerable.Range(given.GetValue(first), given.GetValue(cases));
    foreach (var seed in seeds.TakeWhile(_ => tally["faults"] < given.GetValue(faults)))
    {
        var asksPeers = given.GetValue(peers) is > 0 and var every && seed % every == 0;
        var script = Generator.Generate(seed);
        tally.Add("cases");
        if (Fault(script, tally) is not null)
        {
            tally.Add("faults");
            var small = Shrinker.Shrink(script, candidate => Fault(candidate, new()) is not null);
            Console.WriteLine($"; seed {seed}: {Fault(small, new())}\n{small.Text(given.GetValue(work))}");
        }

        string? Fault(Script candidate, Statistics counts)
        {
            Peer[] others = asksPeers ? [Peer.Z3, Peer.Cvc5] : [];
            return Examiner.For(given.GetValue(subject), others, given.GetValue(work), counts) is { } examiner
                ? examiner.Fault(candidate, seed)
                : new Referee(others, given.GetValue(work)) { Tally = counts }.Fault(candidate);
        }
    }

    Console.WriteLine($"; {string.Join(", ", tally.Snapshot().Select(static counter => $"{counter.Value} {counter.Key}"))}");
    return tally["faults"] == 0 ? 0 : 1;
});
return command.Parse(args).Invoke();
