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

    /// <summary>The options that a script starts with. One that is not supported is passed over.</summary>
    public IReadOnlyList<Preset> Presets { get; init; } = [];

    /// <summary>The logic, whatever the script's <c>set-logic</c> says.</summary>
    public string? Logic { get; init; }

    /// <summary>Whether a person is typing, who is told unasked what has been weakened.</summary>
    public bool IsInteractive { get; init; }

    public ILogger Logger { get; init; } = NullLogger.Instance;
}
