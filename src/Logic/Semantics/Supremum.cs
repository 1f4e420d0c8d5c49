namespace SmtRva.Logic;

/// <summary>The least upper bound of a term over a set that is not empty.</summary>
/// <param name="Value">The bound, or null if there is none.</param>
/// <param name="IsAttained">Whether the term takes that value.</param>
/// <param name="Model">A point of the set, which attains the bound if any does.</param>
internal sealed record Supremum(Rational? Value, bool IsAttained, Model Model);
