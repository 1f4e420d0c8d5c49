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

    // The set of source states behind each new state. The note on a set is the diagram that it becomes.
    private FlatList<int> _setOfState;

    public Powerset(Automaton source, Func<Primary, bool> erases, Dominance? dominance, Budget budget)
    {
        (Source, _dominance, Builder, _sets) = (source, dominance, new(budget), new(budget));
        _setOfState = new(budget);
        Tracks = [.. source.Tracks.Where(track => !erases(track))];
        _places = [.. source.Tracks.Select(track => Tracks.IndexOf(track))];
        _closure = new(source, _places, Tracks.Exists(static track => track.Sort == Sort.Real), budget);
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

    private Diagram Successors(StateId subset, bool separator) =>
        subset.IsSink ? Diagram.To(subset) : ImageOf(_closure.After(Members(subset), DiagramBuilder.NoTrack, separator));

    /// <summary>The diagram of the set that the closure has just given.</summary>
    private Diagram ImageOf(Closure.Set members)
    {
        if (members.IsUniversal || members.Items.IsEmpty)
        {
            return members.IsUniversal ? Diagram.Accept : Diagram.Reject;
        }

        var (set, isNew) = _sets.Intern(members.Items, members.Hash, _closure.Matcher, ref _closure.SlotOf(members));
        return !isNew ? _sets.NoteOn(set) : _sets.NoteOn(set) = members.Track == DiagramBuilder.NoTrack
            ? Antichain(members.Items) ?? Diagram.To(NewState(set))
            : Split(set, members.Track);
    }

    // Two sets may become equal nodes. Minimisation finds that out more cheaply than a table would here.
    private Diagram Split(int set, int track) => Builder.Diagrams.Add(
        track, ImageOf(_closure.After(_sets[set], track, false)), ImageOf(_closure.After(_sets[set], track, true)));

    /// <summary>The subset of the maximal states, if there are others.</summary>
    private Diagram? Antichain(ReadOnlySpan<Diagram> states) =>
        _dominance?.Maximal(states) is { } maximal && maximal.Length < states.Length ? ImageOf(_closure.Of(maximal)) : null;
}
