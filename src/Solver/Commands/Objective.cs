using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>What <c>minimize</c> or <c>maximize</c> asks for. Bounds are written as Z3 writes them.</summary>
/// <param name="Text">The term as it was written.</param>
/// <param name="Term">Its meaning.</param>
/// <param name="Sort">Int or Real.</param>
/// <param name="IsMaximum">The direction.</param>
internal sealed record Objective(string Text, LinearTerm Term, Sort Sort, bool IsMaximum)
{
    /// <summary>The reply to <c>get-objectives</c>.</summary>
    public static string Print(IEnumerable<Objective> objectives, IEnumerable<Optimum> optima) =>
        Printer.List(["objectives", .. objectives.Zip(optima, static (goal, optimum) => $"({goal.Text} {goal.Bound(optimum)})")]);

    public Optimum Optimise(Optimisation optimisation) =>
        IsMaximum ? optimisation.Maximise(Term) : optimisation.Maximise(-Term).Negated;

    private string Bound(Optimum optimum) => optimum switch
    {
        { Value: not { } } => IsMaximum ? "oo" : "(* (- 1) oo)",
        { Value: { } value, IsAttained: true } => Printer.Value(value, Sort),
        { Value.IsZero: true } => IsMaximum ? "(* (- 1) epsilon)" : "epsilon",
        { Value: { } value } => $"(+ {Printer.Value(value, Sort)} {(IsMaximum ? "(* (- 1.0) epsilon)" : "epsilon")})",
    };
}
