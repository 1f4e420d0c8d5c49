using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>One check under axioms.</summary>
/// <param name="Assumptions">In prepared form.</param>
/// <param name="HasAxioms">False if there are only weakened operators.</param>
/// <param name="SeeksModels">Whether to go on when nothing more matches.</param>
/// <param name="Confirms">Whether a model satisfies the problem as it was written.</param>
internal sealed record AxiomQuestion(
    IReadOnlyList<Formula> Assumptions, bool HasAxioms, bool SeeksModels, Func<Model, Budget, bool> Confirms);
