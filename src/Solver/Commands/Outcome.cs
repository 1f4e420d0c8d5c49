using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>What a check found, kept for the queries that follow it.</summary>
/// <param name="Answer">The reply to the check.</param>
internal abstract record Outcome(string Answer)
{
    /// <param name="Model">It attains the optima that can be attained.</param>
    /// <param name="Optima">The bound of each objective.</param>
    public sealed record Sat(Model Model, IReadOnlyList<Optimum> Optima) : Outcome("sat");

    /// <param name="Core">The tracked assertions and assumptions that the refutation used.</param>
    /// <param name="Assumptions">Those of the check.</param>
    /// <param name="IsAssuming">Whether the command was <c>check-sat-assuming</c>.</param>
    public sealed record Unsat(IReadOnlyList<Formula> Core, IReadOnlyList<Labelled> Assumptions, bool IsAssuming)
        : Outcome("unsat")
    {
        /// <summary>The smaller core that the first query found, and to which all later ones keep.</summary>
        public IReadOnlyList<Formula>? Reported { get; set; }
    }

    /// <summary>There are models, but every Pareto optimum has been given.</summary>
    public sealed record FrontExhausted() : Outcome("unsat");

    public sealed record Unknown(Shortfall Shortfall) : Outcome("unknown")
    {
        /// <summary>What an optimisation had found when a limit stopped it.</summary>
        public Sat? BestSoFar { get; init; }

        /// <summary>A model of what was understood of the problem, from which a verifier can place its error.</summary>
        public Model? Candidate { get; init; }
    }
}
