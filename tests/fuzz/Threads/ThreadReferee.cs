using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Fuzz;

/// <summary>Runs a script of the <see cref="LongGenerator"/> on two threads. One thread must confirm each <c>unsat</c>.</summary>
internal static class ThreadReferee
{
    /// <summary>These scripts may take so many times as long as the others.</summary>
    private const int Effort = 500;

    /// <exception cref="FaultException">The solver is at fault.</exception>
    public static void Judge(Case trial, Script script, Statistics tally)
    {
        var settings = new DeciderSettings { Threads = 2, IsImpatient = true };
        settings = trial.Seed % 2 == 0 ? settings with { Engine = Engine.Automata, Rewrite = false } : settings;
        foreach (var (reply, problem) in Reply.To(script, settings, Effort * trial.Work, tally).Zip(script.Problems()))
        {
            tally.Add(reply.Answer);
            var (formulas, model) = (problem.ConvertAll(static member => member.Term), reply.Model);
            if ((reply.Answer == "sat" && formulas.Exists(formula => formula.Evaluate(model).IsZero))
                || (reply.Answer == "unsat"
                    && Reply.To(script.FromScratch(formulas), new(), Effort * trial.Work)[0].Answer == "sat"))
            {
                throw new FaultException($"wrong answer or model: {reply.Answer} with {settings}");
            }
        }
    }
}
