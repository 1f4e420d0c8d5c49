using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>What is settled before a script starts, and again after each <c>reset</c>.</summary>
internal sealed record InterpreterOptions
{
    public DeciderSettings Settings { get; init; } = new();

    /// <summary>What each command may use. The script's <c>:timeout</c> and <c>:rlimit</c> take precedence.</summary>
    public Limits Limits { get; init; } = new();

    /// <summary>Counted from the interpreter's construction. Once it is spent, every check answers <c>unknown</c>.</summary>
    public TimeSpan? TotalTime { get; init; }

    /// <summary>The initial value of <c>:print-success</c>.</summary>
    public bool PrintSuccess { get; init; }

    public ILogger Logger { get; init; } = NullLogger.Instance;
}
