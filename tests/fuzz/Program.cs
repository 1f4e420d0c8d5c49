using System.CommandLine;
using SmtRva.Fuzz;
using SmtRva.Logic;

var first = new Option<int>("--seed") { Description = "The seed of the first case." };
var cases = new Option<int>("--cases") { Description = "How many cases to run.", DefaultValueFactory = static _ => 1000 };
var peers = new Option<int>("--peers-every") { Description = "Also ask z3 and cvc5 about one case in so many." };
var faults = new Option<int>("--faults") { Description = "Stop after so many faults.", DefaultValueFactory = static _ => 1 };
var work =
    new Option<long>("--work") { Description = "The limit on a command.", DefaultValueFactory = static _ => Referee.DefaultWork };
var command = new RootCommand("Hunts wrong answers with random scripts, and prints each failing one shrunk.")
{
    first, cases, peers, faults, work,
};
command.SetAction(given =>
{
    var tally = new Statistics();
    var seeds = Enumerable.Range(given.GetValue(first), given.GetValue(cases));
    foreach (var seed in seeds.TakeWhile(_ => tally["faults"] < given.GetValue(faults)))
    {
        var asksPeers = given.GetValue(peers) is > 0 and var every && seed % every == 0;
        var referee = new Referee(asksPeers ? [Peer.Z3, Peer.Cvc5] : [], given.GetValue(work)) { Tally = tally };
        var script = Generator.Generate(seed);
        tally.Add("cases");
        if (referee.Fault(script) is not null)
        {
            tally.Add("faults");
            var judge = new Referee(asksPeers ? [Peer.Z3, Peer.Cvc5] : [], given.GetValue(work));
            var small = Shrinker.Shrink(script, candidate => judge.Fault(candidate) is not null);
            Console.WriteLine($"; seed {seed}: {judge.Fault(small)}\n{small.Text(given.GetValue(work))}");
        }
    }

    Console.WriteLine($"; {string.Join(", ", tally.Snapshot().Select(static counter => $"{counter.Value} {counter.Key}"))}");
    return tally["faults"] == 0 ? 0 : 1;
});
return command.Parse(args).Invoke();
