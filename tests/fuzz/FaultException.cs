namespace SmtRva.Fuzz;

/// <summary>The solver was caught out.</summary>
internal sealed class FaultException(string message) : Exception(message);
