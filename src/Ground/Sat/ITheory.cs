using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

/// <summary>
/// The T of DPLL(T) (Nieuwenhuis, Oliveras and Tinelli, JACM 2006), and all that the ground solver knows of one. A theory reads
/// the trail of its <see cref="SatSolver"/>, and answers by implying, refuting, deciding, or adding clauses. Theories meet in the
/// terms that one has another translate, and in the model that they build in turn (de Moura and Bjørner, SMT 2007).
/// </summary>
internal interface ITheory
{
    /// <summary>A literal equivalent to an atom, or null if the atom is another theory's.</summary>
    Literal? Translate(Formula atom) => null;

    /// <summary>A sum of variables equal to a numeric term, or null if the term is another theory's.</summary>
    LinearTerm? Translate(Primary term) => null;

    /// <summary>Learns that the search depends on a literal being true, and schedules what that depends on.</summary>
    void Attend(Literal literal)
    {
    }

    /// <summary>The same for a variable of a translated term.</summary>
    void Attend(Variable variable)
    {
    }

    /// <summary>Learns that a search begins, under assumptions of its own.</summary>
    void BeginSearch()
    {
    }

    /// <summary>Takes in the new part of the trail, and may imply literals or refute it.</summary>
    void Propagate(Budget budget)
    {
    }

    /// <summary>Forgets the literals that the trail has just lost.</summary>
    void Backtrack()
    {
    }

    /// <summary>The value of an atom in the theory's present solution, or null if it has no opinion.</summary>
    bool? CurrentValue(int variable) => null;

    /// <summary>An open literal to decide in place of a variable that no conflict has touched, or null.</summary>
    Literal? Suggest(Budget budget) => null;

    /// <summary>
    /// Extends the model of the earlier theories to a full assignment, or else refutes that or carries the search further.
    /// </summary>
    bool TryExtend(Model model, Budget budget);
}

/// <summary>Gives the reason for an implied literal only if a conflict turns out to need it.</summary>
internal interface IExplainer
{
    /// <summary>Adds literals that imply the given one, and that were true before it.</summary>
    void Explain(Literal literal, ref Buffer<Literal> premises);
}
