using System.Runtime.CompilerServices;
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
    private const int Erased = -1;
    private const int NoSet = -1;

    private readonly Budget _budget;
    private readonly SequenceTable _sets;
    private readonly Dominance? _dominance;
    private readonly int[] _places;
    private readonly bool _keepsReal;

    // A vertex of the source is in the set being gathered, or was passed on the way, if its stamp is the current one.
    private readonly int[] _stamps;
    private int _stamp;
    private int _passed;
    private ulong _hash;
    private bool _isUniversal;
    private FlatList<Diagram> _gathered;

    // The diagram that each set of nodes becomes, and the set of source states behind each new state.
    private FlatList<Diagram> _images;
    private FlatList<int> _setOfState;

    public Powerset(Automaton source, Func<Primary, bool> erases, Dominance? dominance, Budget budget)
    {
        (Source, _budget, Builder, _sets) = (source, budget, new(budget), new(budget));
        (_gathered, _images, _setOfState) = (new(budget), new(budget), new(budget));
        _dominance = dominance;
        Tracks = [.. source.Tracks.Where(track => !erases(track))];
        _places = [.. source.Tracks.Select(track => Tracks.IndexOf(track))];
        _keepsReal = Tracks.Exists(static track => track.Sort == Sort.Real);
        _stamps = budget.Allocate<int>(source.Size);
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

    public StateId Singleton(StateId state)
    {
        Begin();
        Gather(Diagram.To(state));
        return End().Target;
    }

    public Diagram Digits(StateId subset) => Successors(subset, separator: false);

    public Diagram Separator(StateId subset) => Successors(subset, separator: true);

    /// <summary>The subset's accepting members.</summary>
    public StateId Accepting(StateId subset)
    {
        if (subset.IsSink)
        {
            return subset;
        }

        Begin();
        foreach (var member in Members(subset))
        {
            Gather(Source[member.Target].Kind == StateKind.Accepting ? member : Diagram.Reject);
        }

        return End().Target;
    }

    private StateId NewState(int set)
    {
        _setOfState.Add(set);
        return Builder.NewState();
    }

    private Diagram Successors(StateId subset, bool separator)
    {
        if (subset.IsSink)
        {
            return Diagram.To(subset);
        }

        Begin();
        foreach (var member in Members(subset))
        {
            Gather(separator ? Source[member.Target].Separator : Source[member.Target].Digits);
        }

        return End();
    }

    private void Begin()
    {
        if (++_stamp == int.MaxValue)
        {
            throw new LimitReachedException(Limit.Memory);
        }

        (_hash, _passed, _isUniversal) = (0, 0, false);
        _gathered.Clear();
        StampOf(Diagram.Reject) = _stamp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(Diagram diagram)
    {
        ref var stamp = ref StampOf(diagram);
        if (stamp != _stamp)
        {
            stamp = _stamp;
            GatherNew(diagram);
        }
    }

    private void GatherNew(Diagram diagram)
    {
        if (!diagram.IsLeaf && _places[Source[diagram].Track] == Erased)
        {
            _passed++;
            Gather(Source[diagram].Low);
            Gather(Source[diagram].High);
            return;
        }

        // The source is minimal, so each state but the rejecting sink accepts some fraction.
        _isUniversal |= diagram == Diagram.Accept
            || (!_keepsReal && diagram.IsLeaf && Source[diagram.Target].Kind != StateKind.Integer);
        _hash += Hashing.Scatter(diagram.Code);
        _gathered.Add(diagram);
    }

    /// <summary>The diagram of the set gathered since <see cref="Begin"/>.</summary>
    private Diagram End()
    {
        _budget.Spend(3 + ((_gathered.Count + _passed) / 3));
        if (_isUniversal || _gathered.Count == 0)
        {
            return _isUniversal ? Diagram.Accept : Diagram.Reject;
        }

        var set = _sets.Intern(_gathered.Items, _hash, new StampMatcher(this));
        if (set == _images.Count)
        {
            _images.Add(default);
            var image = Expand(set);
            _images[set] = image;
        }

        return _images[set];
    }

    private Diagram Expand(int set)
    {
        var top = DiagramBuilder.NoTrack;
        foreach (var member in _sets[set])
        {
            top = member.IsLeaf ? top : Math.Min(top, Source[member].Track);
        }

        return top == DiagramBuilder.NoTrack
            ? Antichain() ?? Diagram.To(NewState(set))
            : Builder.Diagrams.Intern(_places[top], Branch(set, top, digit: false), Branch(set, top, digit: true));
    }

    /// <summary>The subset of the maximal states among those just gathered, if there are others.</summary>
    private Diagram? Antichain()
    {
        _dominance?.Prune(_gathered.Items);
        if (_dominance is null || !_gathered.Items.Contains(Diagram.Reject))
        {
            return null;
        }

        var maximal = _gathered.Items.ToArray();
        Begin();
        Array.ForEach(maximal, Gather);
        return End();
    }

    private Diagram Branch(int set, int track, bool digit)
    {
        Begin();
        foreach (var member in _sets[set])
        {
            Gather(member.IsLeaf || Source[member].Track != track ? member : digit ? Source[member].High : Source[member].Low);
        }

        return End();
    }

    private ref int StampOf(Diagram diagram) => ref _stamps[diagram.Code + Source.States.Length];

    private readonly struct StampMatcher(Powerset owner) : SequenceTable.IMatcher
    {
        public bool Matches(ReadOnlySpan<Diagram> stored, ReadOnlySpan<Diagram> sought)
        {
            foreach (var member in stored)
            {
                if (owner.StampOf(member) != owner._stamp)
                {
                    return false;
                }
            }

            return true;
        }
    }
}
