using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>The complete engines, as those who instantiate axioms see them.</summary>
internal interface IPureSolver
{
    /// <summary>The same formula, but for new constants, with no application in a block of arithmetic.</summary>
    Formula Separate(Formula formula, Budget budget);

    /// <summary>Decides a formula of pure arithmetic.</summary>
    Verdict Decide(Formula formula, Budget budget);

    /// <summary>An evaluator that decides quantified formulas in the model.</summary>
    Evaluator EvaluatorFor(Model model, Budget budget);
}
