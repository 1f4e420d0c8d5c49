using SmtRva.AutomataTheory;

namespace SmtRva.Solver;

internal enum Engine
{
    /// <summary>The automata and the search share the effort, and the search may consult the automata.</summary>
    Auto,
    Automata,
    Search,
}

/// <summary>How to decide. No setting changes whether a problem is satisfiable.</summary>
internal sealed record DeciderSettings
{
    public Engine Engine { get; init; }

    /// <summary>Two let both sides run at once, so models may differ from run to run. Each also runs a search.</summary>
    public int Threads { get; init; } = 1;

    public bool Rewrite { get; init; } = true;

    /// <summary>The only digit order to use, or null to try both.</summary>
    public DigitOrder? Order { get; init; }

    /// <summary>
    /// Whether the ways that seldom win go first, so that small problems reach them too. The search counts as stalled from the
    /// start, and consults the automata even where they do not race it.
    /// </summary>
    public bool IsImpatient { get; init; }

    /// <summary>Whether a model is also checked against the quantified assertions.</summary>
    public bool CheckModels { get; init; }
}
