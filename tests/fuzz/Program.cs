using System.CommandLine;
using System.Diagnostics;
using SmtRva.Fuzz;

var first = new Option<int>("--seed") { Description = "The seed of each subject's first case." };
var cases = new Option<int>("--cases") { Description = "How many cases in all.", DefaultValueFactory = static _ => 1000 };
var seconds = new Option<int?>("--seconds") { Description = "Start no case after so long." };
var peers = new Option<int>("--peers-every") { Description = "Also ask z3 and cvc5 about one case in so many." };
var faults = new Option<int>("--faults") { Description = "Stop after so many faults.", DefaultValueFactory = static _ => 1 };
var brief = new Option<bool>("--brief") { Description = "Name each fault without shrinking its script." };
var work =
    new Option<long>("--work") { Description = "The limit on a command.", DefaultValueFactory = static _ => Referee.DefaultWork };
var subjects = new Option<Subject[]>("--subject")
{
    Description = "What to ask about. Several subjects take turns, the slow ones less often.",
    DefaultValueFactory = static _ => Enum.GetValues<Subject>(),
    AllowMultipleArgumentsPerToken = true,
};
var command = new RootCommand("Hunts wrong answers with random scripts, and prints each failing one shrunk.")
{
    first, cases, seconds, peers, faults, brief, work, subjects,
};
command.SetAction(given =>
{
    using Peer z3 = Peer.Z3(), cvc5 = Peer.Cvc5();
    var campaign = new Campaign(given.GetRequiredValue(subjects), given.GetValue(first), given.GetValue(work))
    {
        Peers = [z3, cvc5],
        PeerPeriod = given.GetValue(peers),
        Shrinks = !given.GetValue(brief),
    };
    var (clock, left) = (Stopwatch.StartNew(), given.GetValue(cases));
    while (left > 0 && campaign.Faults < given.GetValue(faults) && !(clock.Elapsed.TotalSeconds > given.GetValue(seconds)))
    {
        left = campaign.TryStep() ? left - 1 : 0;
    }

    campaign.PrintTallies();
    return campaign.Faults == 0 ? 0 : 1;
});
Trace.Listeners.Clear();
Trace.Listeners.Add(new InvariantListener());
return command.Parse(args).Invoke();
