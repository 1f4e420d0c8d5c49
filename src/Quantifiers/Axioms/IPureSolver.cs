using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>The complete engines, as those who instantiate axioms see them.</summary>
internal interface IPureSolver
{
    /// <summary>
    /// A formula with the same models, but for new constants, in which no block of arithmetic has an application.
    /// </summary>
    Formula Separate(Formula formula, Budget budget);

    /// <summary>Decides a formula of pure arithmetic.</summary>
    Verdict Decide(Formula formula, Budget budget);

    /// <summary>An evaluator that decides quantified formulas in the model.</summary>
    Evaluator EvaluatorFor(Model model, Budget budget);
}
