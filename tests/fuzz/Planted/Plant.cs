namespace SmtRva.Fuzz;

/// <summary>What a generator knows about its formulas and the solver does not.</summary>
/// <param name="Truths">Those that hold in a hidden model.</param>
/// <param name="Certificate">Some that contradict each other by construction.</param>
internal sealed record Plant(IReadOnlySet<Expression> Truths, IReadOnlyList<Expression> Certificate)
{
    /// <summary>The right answer for some of the formulas, or null if it is not known.</summary>
    public string? AnswerTo(IReadOnlyList<Expression> formulas) =>
        formulas.All(Truths.Contains) ? "sat" : formulas.ToHashSet().IsSupersetOf(Certificate) ? "unsat" : null;
}
