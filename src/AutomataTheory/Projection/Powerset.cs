using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The subset construction of Rabin and Scott on an automaton with some tracks erased, built on demand. It works on sets of
/// diagram nodes: a node on an erased track stands for both its children, and a set splits on the first kept track that it
/// tests. So the nondeterministic automaton is never built, and subsets share the work for the nodes that they share.
/// </summary>
/// <remarks>The empty set is the rejecting sink, and the accepting sink subsumes every other state.
/// Given a <see cref="Dominance"/>, so does any state that accepts more than another.</remarks>
internal sealed class Powerset
{
    private const int NoSet = -1;

    private readonly SequenceTable _sets;
    private readonly Dominance? _dominance;
    private readonly int[] _places;
    private readonly Closure _closure;
    private readonly Scouts? _scouts;
    private Scouts.Report _foreseen;

    // The set of source states behind each new state. The note on a set is the diagram that it becomes.
    private FlatList<int> _setOfState;

    public Powerset(Automaton source, Func<Primary, bool> erases, Dominance? dominance, Budget budget)
    {
        (Source, _dominance, Builder, _sets) = (source, dominance, new(budget), new(budget));
        _setOfState = new(budget);
        Tracks = [.. source.Tracks.Where(track => !erases(track))];
        _places = [.. source.Tracks.Select(track => Tracks.IndexOf(track))];
        _closure = new(source, _places, Tracks.Exists(static track => track.Sort == Sort.Real), budget);
        _scouts = budget.Crew is { } crew && dominance is null ? new(_sets, _closure, crew, budget) : null;
        _setOfState.Add(NoSet);
        _setOfState.Add(NoSet);
    }

    public Automaton Source { get; }

    /// <summary>The tracks that are kept.</summary>
    public List<Primary> Tracks { get; }

    /// <summary>Holds the diagrams, and a state for each subset found so far.</summary>
    public AutomatonBuilder Builder { get; }

    /// <summary>The place of a source track among the kept ones, or a negative number.</summary>
    public int PlaceOf(int track) => _places[track];

    /// <summary>The states of the source, as leaves, in a subset other than a sink.</summary>
    public ReadOnlySpan<Diagram> Members(StateId subset) => _sets[_setOfState[subset.Index]];

    public bool IsInteger(StateId subset) => !subset.IsSink && Source[Members(subset)[0].Target].Kind == StateKind.Integer;

    /// <summary>A state that stands for no subset, for the caller to define.</summary>
    public StateId NewState() => NewState(NoSet);

    public StateId Singleton(StateId state) => ImageOf(_closure.Of([Diagram.To(state)])).Target;

    /// <summary>Says whose transitions will be asked for next, in this order. Call it again after each of them.</summary>
    public void Expect(ReadOnlySpan<StateId> subsets) => _foreseen = _scouts?.Next(subsets, _setOfState.Items) ?? default;

    public Diagram Digits(StateId subset) => Successors(subset, separator: false);

    public Diagram Separator(StateId subset) => Successors(subset, separator: true);

    /// <summary>The subset's accepting members.</summary>
    public StateId Accepting(StateId subset) => subset.IsSink ? subset : ImageOf(_closure.Of(
        Array.FindAll(Members(subset).ToArray(), member => Source[member.Target].Kind == StateKind.Accepting))).Target;

    private StateId NewState(int set)
    {
        _setOfState.Add(set);
        return Builder.NewState();
    }

    private Diagram Successors(StateId subset, bool separator)
    {
        var set = _setOfState[subset.Index];
        var finding = _foreseen.Set != set ? default : separator ? _foreseen.Separator : _foreseen.Digits;
        return subset.IsSink ? Diagram.To(subset) : Step(set, DiagramBuilder.NoTrack, separator, finding);
    }

    /// <summary>The diagram of a set after one step, which a scout may have taken already.</summary>
    private Diagram Step(int set, int track, bool second, Scouts.Finding finding) => finding.Code switch
    {
        0 => ImageOf(_closure.After(_sets[set], track, second)),
        < 0 => new(finding.Code),
        _ => ImageOf(finding.Code),
    };

    /// <summary>The diagram of the set that the closure has just given.</summary>
    private Diagram ImageOf(Closure.Set members)
    {
        if (members.Sink is { } sink)
        {
            return sink;
        }

        var (set, isNew) = _sets.Intern(members.Items, members.Hash, _closure.Matcher, ref _closure.SlotOf(members));
        return isNew ? Define(set, (members.Track, default, default)) : ImageOf(set);
    }

    private Diagram ImageOf(int set) =>
        _sets.NoteOn(set) is var image && image != SequenceTable.Blank ? image : Define(set, _scouts!.SplitOf(set));

    // Two sets may become equal nodes. Minimisation finds that out more cheaply than a table would here.
    private Diagram Define(int set, (int, Scouts.Finding, Scouts.Finding) split)
    {
        var (track, low, high) = split;
        return _sets.NoteOn(set) = track == DiagramBuilder.NoTrack
            ? Antichain(_sets[set]) ?? Diagram.To(NewState(set))
            : Builder.Diagrams.Add(track, Step(set, track, false, low), Step(set, track, true, high));
    }

    /// <summary>The subset of the maximal states, if there are others.</summary>
    private Diagram? Antichain(ReadOnlySpan<Diagram> states) =>
        _dominance?.Maximal(states) is { } maximal && maximal.Length < states.Length ? ImageOf(_closure.Of(maximal)) : null;
}
