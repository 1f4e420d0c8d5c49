using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// The T of DPLL(T) (Nieuwenhuis, Oliveras and Tinelli, JACM 2006). It reads the trail of its <see cref="SatSolver"/>
/// and answers through <see cref="SatSolver.Imply"/>, <see cref="SatSolver.Refute"/> and <see cref="SatSolver.Decide"/>.
/// </summary>
internal interface ITheory
{
    /// <summary>Forgets the literals that the trail has just lost.</summary>
    void Backtrack();

    /// <summary>Takes in the new part of the trail, and may imply literals or refute it.</summary>
    void Propagate(Budget budget);

    /// <summary>The value of an atom in the theory's present solution, or null if the variable is no atom.</summary>
    bool? CurrentValue(int variable);

    /// <summary>Whether a full assignment has a model. If not, the theory has refuted it or carried the search further.</summary>
    bool FinalCheck(Budget budget);
}
