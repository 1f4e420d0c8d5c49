using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>A formula that an unsat core may list, with the text to list it by.</summary>
internal readonly record struct Labelled(string Label, Formula Formula);

/// <summary>
/// The script's view of the assertion stack. It moves the levels, and holds what the decider
/// does not: the assertions that cores may name, the texts, and whether a level lacks something that was refused.
/// </summary>
internal sealed class ScriptStack(Signature signature, SolverContext context)
{
    /// <summary>Below so many nodes, forgetting the unused ones is not worth a walk.</summary>
    private const int LeastSweep = Thresholds.AreLow ? 32 : 1 << 12;

    private readonly Scoped<Labelled> _tracked = new();
    private readonly Scoped<string> _texts = new();
    private readonly Scoped<Objective> _objectives = new();

    // The last entry holds: each is a changed copy of the one before.
    private readonly Scoped<Gaps> _gaps = new();
    private Shortfall? _globalIncompleteness;
    private int _nextSweep = LeastSweep;
    private Decider? _decider;

    public Decider Decider => _decider ??= new(context, signature.Levels);

    /// <summary>How many levels have been pushed.</summary>
    public long Depth => signature.Levels.Depth;

    /// <summary>Changes whenever the assertions do.</summary>
    public long Version { get; private set; }

    /// <summary>The named assertions, which the decider gets as assumptions so that a core can tell them apart.</summary>
    public IReadOnlyList<Labelled> Tracked => _tracked;

    /// <summary>Every assertion, whether or not a core may name it.</summary>
    public IEnumerable<Formula> All => Decider.Assertions.Concat(_tracked.Select(static tracked => tracked.Formula));

    /// <summary>What each check optimises, the most important first.</summary>
    public IReadOnlyList<Objective> Objectives => Objective.Grouped(_objectives);

    /// <summary>Why the assertions here are only a part of the script's, if they are. Then <c>sat</c> says nothing.</summary>
    public Shortfall? Incompleteness => Graver(Lacks.Incompleteness, _globalIncompleteness);

    /// <summary>What ran out while this level was being filled. Nothing more is added to it, and it is not checked.</summary>
    public Shortfall? Exhaustion => Incompleteness is { IsExhaustion: true } shortfall ? shortfall : null;

    /// <summary>Whether a named assertion was made while cores were off.</summary>
    public bool HasUntrackedName => Lacks.HasUntrackedName;

    /// <summary>The assertions as they were written, or null if some were made while their text was not kept.</summary>
    public IReadOnlyList<string>? Texts => Lacks.HasLostText ? null : _texts;

    private Level Top => signature.Levels.Top;

    private Gaps Lacks
    {
        get => _gaps is [.., var last] ? last : default;
        set
        {
            if (value != Lacks)
            {
                _gaps.Add(value, Top);
            }
        }
    }

    public void Assert(Formula formula, string? name, bool tracksName, string? text)
    {
        Version++;
        if (name is not null && tracksName)
        {
            _tracked.Add(new(Printer.Symbol(name), formula), Top);
        }
        else
        {
            Decider.Assert(formula);
            Lacks = Lacks with { HasUntrackedName = Lacks.HasUntrackedName || name is not null };
        }

        if (text is null)
        {
            Lacks = Lacks with { HasLostText = true };
        }
        else
        {
            _texts.Add(text, Top);
        }
    }

    /// <summary>Asserts the axioms of recursive functions, which are no assertions to the script.</summary>
    public void Define(Formula axioms)
    {
        Version++;
        Decider.Assert(axioms);
    }

    public void Add(Objective objective)
    {
        Version++;
        _objectives.Add(objective, Top);
    }

    /// <summary>Records that something was left out. If it was a global declaration, no pop makes up for that.</summary>
    public void MarkIncomplete(Shortfall shortfall, bool isGlobal)
    {
        Version++;
        Lacks = Lacks with { Incompleteness = Graver(Lacks.Incompleteness, shortfall) };
        _globalIncompleteness = isGlobal ? Graver(_globalIncompleteness, shortfall) : _globalIncompleteness;
    }

    public void Push(long levels) => signature.Push(levels);

    public void Pop(long levels)
    {
        signature.Pop(levels);
        Version += levels > 0 ? 1 : 0;
        SweepIfDoubled();
    }

    public void Clear()
    {
        signature.Levels.Clear();
        (_decider, Version) = (null, Version + 1);
        SweepIfDoubled();
    }

    /// <summary>Forgets the formulas of popped levels.</summary>
    public void Sweep()
    {
        var goals = _objectives.SelectMany(static objective => objective.Term.Primaries);
        signature.Factory.Retain([.. signature.Roots, .. Decider.Roots, .. _tracked.Select(static n => n.Formula), .. goals]);
        _nextSweep = Math.Max(LeastSweep, (2 * signature.Factory.Count) + signature.Symbols.Count);
    }

    private static Shortfall? Graver(Shortfall? first, Shortfall? second) =>
        second is { IsExhaustion: true } ? second : first ?? second;

    // Waiting until the factory has doubled keeps the cost per node constant.
    private void SweepIfDoubled()
    {
        if (signature.Factory.Count >= _nextSweep)
        {
            Sweep();
        }
    }

    private readonly record struct Gaps(Shortfall? Incompleteness, bool HasUntrackedName, bool HasLostText);
}
