using SmtRva.Logic;

namespace SmtRva.Ground;

/// <summary>The automata, as the search sees them. They are complete, but practical only on a few variables.</summary>
internal interface IAutomatonOracle
{
    /// <summary>Decides a conjunction of any formulas. The automata of its parts are cached for later calls.</summary>
    /// <remarks>It runs until the budget stops it: always bound an attempt with <see cref="Budget.TryWithin"/>.</remarks>
    /// <returns>A model, or a core among the conjuncts.</returns>
    Verdict Decide(IReadOnlyList<Formula> conjuncts, Budget budget);
}
