using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Fuzz;

/// <summary>
/// Holds the answers and cores for a script of the <see cref="PlantedGenerator"/> against its <see cref="Plant"/>. That needs no
/// second opinion, so each script runs under one configuration only.
/// </summary>
internal sealed class PlantedReferee(Case trial, Script script, Statistics tally)
{
    /// <summary>These scripts may take so many times as long as the small ones.</summary>
    private const int Effort = 8;

    private static readonly DeciderSettings[] Configurations =
    [
        new(),
        new() { IsImpatient = true },
        new() { Engine = Engine.Search },
        new() { Engine = Engine.Search, Rewrite = false },
        new() { Engine = Engine.Search, IsImpatient = true },
        new() { Threads = 2, IsImpatient = true },
        new() { Threads = 4, IsImpatient = true },
    ];

    private readonly DeciderSettings _settings = Configurations[trial.Seed % Configurations.Length];
    private readonly Plant _plant = script.Plant!;

    /// <exception cref="FaultException">The solver is at fault, or the generator if the peers say so.</exception>
    public void Judge()
    {
        var replies = Reply.To(script, _settings, Effort * trial.Work, tally);
        var opinions = trial.Peers.Select(peer => peer.Answers(script)).ToList();
        foreach (var (check, problem) in script.Problems().Index())
        {
            var (reply, formulas) = (replies[check], problem.ConvertAll(static member => member.Term));
            var planted = _plant.AnswerTo(formulas);
            var theirs = opinions.Select(opinion => opinion.ElementAtOrDefault(check)).Where(static a => a is "sat" or "unsat");
            Require(planted is null || !theirs.Any() || theirs.Contains(planted), "wrong plant", $"peers deny {planted}");
            Require(planted is null || reply.Answer == planted || reply.Answer == "unknown", "wrong answer", reply.Answer);
            tally.Add("peer-answers", planted is null ? 0 : theirs.Count());
            tally.Add(reply.Answer);
            if (reply.Answer == "sat")
            {
                CheckModel(formulas, reply);
            }
            else if (reply.Answer == "unsat")
            {
                CheckCore([.. problem.Where(m => m.Label is null || reply.CoreHas(m.Label)).Select(static m => m.Term)]);
            }

            void Require(bool holds, string kind, string detail) => Demand(holds, kind, $"{detail} at check {check + 1}");
        }
    }

    /// <summary>
    /// The values of constants do not tell those of functions and arrays, which only the solver itself evaluates.
    /// </summary>
    private void CheckModel(List<Expression> formulas, Reply reply)
    {
        if (script.Functions == "" && reply.Model is var model)
        {
            tally.Add("models");
            var holds = formulas.TrueForAll(formula => formula.IsQuantified || formula.Evaluate(model).IsOne);
            Demand(holds, "wrong model", reply.Values);
        }
    }

    /// <summary>Where the plant says nothing, a fresh search must find no model.</summary>
    private void CheckCore(List<Expression> core)
    {
        var answer = _plant.AnswerTo(core)
            ?? Reply.To(script.FromScratch(core), new() { Engine = Engine.Search, Rewrite = false }, trial.Work)[0].Answer;
        tally.Add("cores", answer == "unsat" ? 1 : 0);
        Demand(answer != "sat", "wrong answer or core", "what was refuted has a model");
    }

    private void Demand(bool holds, string kind, string detail)
    {
        if (!holds)
        {
            throw new FaultException($"{kind}: {detail} with {_settings}");
        }
    }
}
