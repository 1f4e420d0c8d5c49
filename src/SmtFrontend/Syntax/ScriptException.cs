namespace SmtRva.SmtFrontend;

/// <summary>Why a command cannot be carried out. Without a position, the fault is the whole command's.</summary>
internal class ScriptException(string message, Position? position = null) : Exception(message)
{
    public Position? Position { get; } = position;
}

/// <summary>
/// The input may well be right, but it is outside the fragment or beyond a limit. Unlike a mistake, it has a meaning,
/// and a solver that goes on without it must not answer <c>sat</c>.
/// </summary>
internal sealed class RefusalException(string message, Position? position = null) : ScriptException(message, position)
{
    /// <summary>The earlier refusal that this one follows from, if any.</summary>
    public RefusalException? Cause { get; init; }
}
