using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>An engine's model falsifies an assertion. That is a bug in the solver, and must never be reported as sat.</summary>
internal sealed class WrongModelException(Formula assertion) : Exception($"The model found does not satisfy {assertion}.");
