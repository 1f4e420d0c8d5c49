using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>A formula that was found as an answer has failed its check. That is a bug in the solver.</summary>
internal sealed class WrongFormulaException(Model counterexample) : Exception($"The formula found is wrong at {counterexample}.")
{
    /// <summary>Where the settings ask for answers to be checked, makes sure that some formulas contradict each other.</summary>
    public static void ThrowIfSatisfiable(IEnumerable<Formula> formulas, SolverContext context, Budget budget)
    {
        if (!context.Settings.CheckModels)
        {
            return;
        }

        var decider = new Decider(context);
        formulas.ToList().ForEach(decider.Assert);
        if (decider.Check([], budget) is Verdict.Sat(var model))
        {
            throw new WrongFormulaException(model);
        }

        context.Statistics.Add("formula-checks");
    }
}
