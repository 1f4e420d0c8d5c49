namespace SmtRva;

/// <summary>A least upper bound or a greatest lower bound.</summary>
/// <param name="Value">The bound, or null if there is none.</param>
/// <param name="IsAttained">Whether some point reaches the bound.</param>
public readonly record struct Extremum(Fraction? Value, bool IsAttained);
