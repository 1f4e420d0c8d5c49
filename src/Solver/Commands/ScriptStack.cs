using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>A formula that an unsat core may list, with the text to list it by.</summary>
internal readonly record struct Labelled(string Label, Formula Formula);

/// <summary>
/// The script's view of the assertion stack. It keeps the signature and the decider in step, and holds what the decider
/// does not: the assertions that cores may name, the texts, and whether a level lacks something that was refused.
/// </summary>
internal sealed class ScriptStack(Signature signature, Func<Decider> newDecider)
{
    /// <summary>Below so many nodes, forgetting the unused ones is not worth a walk.</summary>
    private const int LeastSweep = 1 << 12;

    private readonly Stack<Frame> _frames = [];
    private readonly List<Labelled> _tracked = [];
    private readonly List<string> _texts = [];
    private readonly List<Objective> _objectives = [];
    private Gaps _gaps;
    private Shortfall? _globalIncompleteness;
    private int _nextSweep = LeastSweep;
    private Decider? _decider;

    public Decider Decider => _decider ??= newDecider();

    /// <summary>How many levels have been pushed.</summary>
    public long Depth { get; private set; }

    /// <summary>Changes whenever the assertions do.</summary>
    public long Version { get; private set; }

    /// <summary>The named assertions, which the decider gets as assumptions so that a core can tell them apart.</summary>
    public IReadOnlyList<Labelled> Tracked => _tracked;

    /// <summary>What each check optimises, the most important first.</summary>
    public IReadOnlyList<Objective> Objectives => _objectives;

    /// <summary>Why the assertions here are only a part of the script's, if they are. Then <c>sat</c> says nothing.</summary>
    public Shortfall? Incompleteness => Graver(_gaps.Incompleteness, _globalIncompleteness);

    /// <summary>What ran out while this level was being filled. Nothing more is added to it, and it is not checked.</summary>
    public Shortfall? Exhaustion => Incompleteness is { IsExhaustion: true } shortfall ? shortfall : null;

    /// <summary>Whether a named assertion was made while cores were off.</summary>
    public bool HasUntrackedName => _gaps.HasUntrackedName;

    /// <summary>The assertions as they were written, or null if some were made while their text was not kept.</summary>
    public IReadOnlyList<string>? Texts => _gaps.HasLostText ? null : _texts;

    public void Assert(Formula formula, string? name, bool tracksName, string? text)
    {
        Version++;
        if (name is not null && tracksName)
        {
            _tracked.Add(new(Printer.Symbol(name), formula));
        }
        else
        {
            Decider.Assert(formula);
            _gaps.HasUntrackedName |= name is not null;
        }

        _gaps.HasLostText |= text is null;
        if (text is not null)
        {
            _texts.Add(text);
        }
    }

    public void Add(Objective objective)
    {
        Version++;
        _objectives.Add(objective);
    }

    /// <summary>Records that something was left out. If it was a global declaration, no pop makes up for that.</summary>
    public void MarkIncomplete(Shortfall shortfall, bool isGlobal)
    {
        Version++;
        _gaps.Incompleteness = Graver(_gaps.Incompleteness, shortfall);
        _globalIncompleteness = isGlobal ? Graver(_globalIncompleteness, shortfall) : _globalIncompleteness;
    }

    /// <summary>Levels pushed at once share a frame: all but the top one stay empty.</summary>
    public void Push(long levels)
    {
        if (levels > long.MaxValue - Depth)
        {
            throw new ScriptException("the assertion stack cannot have so many levels");
        }

        if (levels > 0)
        {
            Decider.Push();
            signature.Push();
            _frames.Push(new(Depth, _tracked.Count, _texts.Count, _objectives.Count, _gaps));
            Depth += levels;
        }
    }

    public void Pop(long levels)
    {
        if (levels > Depth)
        {
            throw new ScriptException($"cannot pop {levels} level{(levels == 1 ? "" : "s")}: the stack has {Depth}");
        }

        var target = Depth - levels;
        while (Depth > target)
        {
            Decider.Pop();
            signature.Pop();
            Restore(_frames.Pop());
        }

        Push(target - Depth);
        SweepIfDoubled();
    }

    public void Clear()
    {
        _decider = null;
        signature.Clear();
        _frames.Clear();
        Restore(default);
        SweepIfDoubled();
    }

    /// <summary>Forgets the formulas of popped levels.</summary>
    public void Sweep()
    {
        var goals = _objectives.SelectMany(static objective => objective.Term.Primaries);
        signature.Factory.Retain([.. signature.Roots, .. Decider.Roots, .. _tracked.Select(static n => n.Formula), .. goals]);
        _nextSweep = Math.Max(LeastSweep, (2 * signature.Factory.Count) + signature.Symbols.Mark);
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

    private void Restore(Frame frame)
    {
        Version++;
        (Depth, _gaps) = (frame.Depth, frame.Gaps);
        _tracked.RemoveRange(frame.Tracked, _tracked.Count - frame.Tracked);
        _texts.RemoveRange(frame.Texts, _texts.Count - frame.Texts);
        _objectives.RemoveRange(frame.Objectives, _objectives.Count - frame.Objectives);
    }

    private record struct Gaps(Shortfall? Incompleteness, bool HasUntrackedName, bool HasLostText);

    /// <summary>The state before a push.</summary>
    private readonly record struct Frame(long Depth, int Tracked, int Texts, int Objectives, Gaps Gaps);
}
