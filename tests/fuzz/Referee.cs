using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Fuzz;

/// <summary>
/// Runs a script under every configuration, incrementally and from scratch, and beside the peers. All definite answers must
/// agree, every model must satisfy its problem, and every core must be unsatisfiable.
/// </summary>
/// <param name="peers">The other solvers to ask.</param>
/// <param name="work">The limit on each command. Being counted work, it makes a run repeat exactly.</param>
internal sealed class Referee(IReadOnlyList<Peer> peers, long work = Referee.DefaultWork)
{
    public const long DefaultWork = 60_000;

    private static readonly DeciderSettings[] Configurations =
    [
        new() { CheckModels = true },
        new() { Engine = Engine.Search },
        new() { Engine = Engine.Search, Rewrite = false, IsImpatient = Thresholds.AreLow },
        new() { Engine = Engine.Search, IsImpatient = true },
        new() { Engine = Engine.Automata, Order = DigitOrder.HighFirst },
        new() { Engine = Engine.Automata, Order = DigitOrder.LowFirst },
        new() { Engine = Engine.Automata, Order = DigitOrder.HighFirst, Rewrite = false },
        new() { Engine = Engine.Automata, Order = DigitOrder.LowFirst, Rewrite = false },
        new() { Threads = 2, IsImpatient = true },

        // This differs from the others only past thresholds that no small script reaches.
        .. Thresholds.AreLow ? [new() { Engine = Engine.Automata, Threads = 3, Rewrite = false }] : (DeciderSettings[])[],
    ];

    /// <summary>How often each answer was given, and how many models, cores and peers' answers were checked.</summary>
    public Statistics Tally { get; init; } = new();

    /// <summary>What is wrong with the solver's replies to the script, or null.</summary>
    public string? Fault(Script script)
    {
        try
        {
            Judge(script);
            return null;
        }
        catch (FaultException fault)
        {
            return fault.Message;
        }
    }

    private void Judge(Script script)
    {
        var runs = Array.ConvertAll(Configurations, settings => Reply.To(script, settings, work));
        var opinions = peers.Select(peer => peer.Answers(script)).ToList();
        var problems = script.Problems();
        for (var check = 0; check < problems.Count; check++)
        {
            var replies = Array.ConvertAll(runs, run => run[check]);
            var terms = problems[check].ConvertAll(static member => member.Term);
            List<string> answers = [.. replies.Select(static reply => reply.Answer)];
            answers.ForEach(answer => Tally.Add(answer));
            if (script.Steps.Any(static step => step.Kind is StepKind.Pop or StepKind.ResetAssertions) || check > 0)
            {
                answers.Add(Reply.To(script.FromScratch(terms), Configurations[check % Configurations.Length], work)[0].Answer);
            }

            Compare(check, answers, [.. opinions.Select(opinion => opinion.ElementAtOrDefault(check)).OfType<string>()]);
            CheckModels(script, terms, replies);
            CheckCores(script, problems[check], replies);
        }
    }

    /// <summary>Peers have faults too, so one of them is overruled by another that agrees with us.</summary>
    private void Compare(int check, List<string> answers, List<string> opinions)
    {
        var definite = answers.Where(static answer => answer != "unknown").Distinct().ToList();
        opinions.RemoveAll(static opinion => opinion == "unknown");
        Tally.Add("peer-answers", definite.Count > 0 ? opinions.Count : 0);
        if (definite.Count > 1 || (definite is [var ours] && opinions.Count > 0 && !opinions.Contains(ours)))
        {
            throw new FaultException(
                $"check {check + 1}: we say {string.Join(' ', answers)}; peers say {string.Join(' ', opinions)}");
        }
    }

    private void CheckModels(Script script, List<Expression> terms, Reply[] replies)
    {
        foreach (var reply in replies.Where(static reply => reply.Answer == "sat").DistinctBy(static reply => reply.Values))
        {
            Tally.Add("models");
            var model = reply.Model;
            var values =
                script.Constants.Select(c => new Expression("=", Sort.Bool, c, Expression.Literal(model[c.Head], c.Sort)));
            var quantified = terms.FindAll(static term => term.IsQuantified);
            if (terms.Exists(term => !term.IsQuantified && term.Evaluate(model).IsZero)
                || (quantified.Count > 0 && Recheck(script, [.. values, .. quantified], replies, reply) == "unsat"))
            {
                throw new FaultException($"{Configurations[Array.IndexOf(replies, reply)]}: {reply.Values} is no model");
            }
        }
    }

    private void CheckCores(Script script, List<(Expression Term, string? Label)> problem, Reply[] replies)
    {
        foreach (var reply in replies.Where(static reply => reply.Answer == "unsat").DistinctBy(static reply => reply.Core))
        {
            List<Expression> kept = [.. problem.Where(m => m.Label is null || reply.CoreHas(m.Label)).Select(static m => m.Term)];
            if (kept.Count < problem.Count)
            {
                Tally.Add("cores");
                if (Recheck(script, kept, replies, reply) == "sat")
                {
                    throw new FaultException($"{Configurations[Array.IndexOf(replies, reply)]}: {reply.Core} is no core");
                }
            }
        }
    }

    /// <summary>The answer for some terms from the other side than the one that gave the reply, without rewriting.</summary>
    private string Recheck(Script script, List<Expression> terms, Reply[] replies, Reply reply)
    {
        var other = Configurations[Array.IndexOf(replies, reply)].Engine == Engine.Automata ? Engine.Search : Engine.Automata;
        return Reply.To(script.FromScratch(terms), new() { Engine = other, Rewrite = false }, work)[0].Answer;
    }
}
