using System.CommandLine;
using System.Diagnostics;
using SmtRva.Fuzz;
using SmtRva.Logic;

var patience = TimeSpan.FromMinutes(2);
var first = new Option<int>("--seed") { Description = "The seed of the first case." };
var cases = new Option<int>("--cases") { Description = "How many cases to run.", DefaultValueFactory = static _ => 1000 };
var seconds = new Option<int?>("--seconds") { Description = "Start no case after so long." };
var peers = new Option<int>("--peers-every") { Description = "Also ask z3 and cvc5 about one case in so many." };
var faults = new Option<int>("--faults") { Description = "Stop after so many faults.", DefaultValueFactory = static _ => 1 };
var brief = new Option<bool>("--brief") { Description = "Name each fault without shrinking its script." };
var work =
    new Option<long>("--work") { Description = "The limit on a command.", DefaultValueFactory = static _ => Referee.DefaultWork };
var subjects = new Option<Subject[]>("--subject")
{
    Description = "What to ask about. Several subjects take turns.",
    DefaultValueFactory = static _ => [Subject.Checks],
    AllowMultipleArgumentsPerToken = true,
};
var command = new RootCommand("Hunts wrong answers with random scripts, and prints each failing one shrunk.")
{
    first, cases, seconds, peers, faults, brief, work, subjects,
};
command.SetAction(given =>
{
    var tallies = given.GetRequiredValue(subjects).Distinct().ToDictionary(static each => each, static _ => new Statistics());
    var trials = Enumerable.Range(given.GetValue(first), given.GetValue(cases))
        .SelectMany(_ => tallies.Keys, (seed, subject) => new Case(subject, seed, PeersFor(seed), given.GetValue(work)));
    var (clock, found) = (Stopwatch.StartNew(), 0);
    foreach (var trial in trials.TakeWhile(_ =>
        found < given.GetValue(faults) && !(clock.Elapsed.TotalSeconds > given.GetValue(seconds))))
    {
        var (script, tally) = (trial.Generate(), tallies[trial.Subject]);
        var judging = Task.Run(() => trial.Fault(script, tally));
        tally.Add("cases");
        if (!judging.Wait(patience))
        {
            Console.WriteLine($"; {trial.Subject} seed {trial.Seed}: no limit stops this\n{script.Text(trial.Work)}");
            return 1;
        }

        if (judging.Result is { } fault)
        {
            found++;
            tally.Add("faults");
            Console.WriteLine($"; {trial.Subject} seed {trial.Seed}: {fault.Split('\n')[0]}");
            if (!given.GetValue(brief) && trial.Shrink(script, fault) is var small)
            {
                Console.WriteLine($"; shrunk: {trial.Fault(small, new())}\n{small.Text(trial.Work)}");
            }
        }
    }

    foreach (var (subject, tally) in tallies)
    {
        Console.WriteLine($"; {subject}: {string.Join(", ", tally.Snapshot().Select(static c => $"{c.Value} {c.Key}"))}");
    }

    return found == 0 ? 0 : 1;

    Peer[] PeersFor(int seed) => given.GetValue(peers) is > 0 and var every && seed % every == 0 ? [Peer.Z3, Peer.Cvc5] : [];
});
Trace.Listeners.Clear();
Trace.Listeners.Add(new InvariantListener());
return command.Parse(args).Invoke();
