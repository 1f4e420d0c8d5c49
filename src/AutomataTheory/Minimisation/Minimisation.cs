using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The minimal weak automaton (section 5.4 of the paper): Löding's <see cref="Colouring"/> of the fractional part, then a
/// partition by <see cref="Fingerprints"/> and its <see cref="Refinement"/>. The quotient is numbered in breadth-first order
/// of the least letters, which is canonical.
/// </summary>
internal sealed class Minimisation
{
    /// <summary>The first classes of states are numbered like the two sinks, and from here on like the kinds.</summary>
    private const uint FirstKind = 2;

    private readonly Automaton _source;
    private readonly Colouring? _colouring;
    private readonly Fingerprints _fingerprints;
    private readonly Partition _partition;
    private readonly Budget _budget;
    private readonly AutomatonBuilder _builder;

    // The code of the image of each block and of each node, with its sign bit flipped so that zero means "not yet".
    private readonly int[] _blocks, _nodes;

    // The source state behind each state of the quotient.
    private FlatList<StateId> _found;

    private Minimisation(Automaton source, Budget budget)
    {
        (_source, _budget) = (source, budget);
        _colouring = ColouringOf(source, budget);
        _fingerprints = new(source, FirstClasses(), budget);
        _partition = _fingerprints.ToPartition();
        Refinement.Run(source, _partition, budget);
        var states = _partition.BlockCount;
        var likelyNodes = (int)((long)source.Nodes.Length * states / source.States.Length);
        (_builder, _found) = (new(budget, states, likelyNodes), new(budget, states));
        (_blocks, _nodes) = (budget.Allocate<int>(states), budget.Allocate<int>(source.Nodes.Length));
        foreach (var sink in (ReadOnlySpan<StateId>)[StateId.Reject, StateId.Accept])
        {
            _blocks[_partition.BlockOf(sink.Index)] = Diagram.To(new(_found.Add(sink))).Code ^ int.MinValue;
        }
    }

    public static Automaton Of(Automaton automaton, Budget budget)
    {
        Invariants.CheckWellFormed(automaton);
        var minimal = new Minimisation(automaton, budget).Quotient();
        Invariants.CheckMinimal(minimal);
        return minimal;
    }

    /// <summary>Null if only the sinks follow the separator. The components of the integer part are never needed.</summary>
    private static Colouring? ColouringOf(Automaton source, Budget budget)
    {
        var fractions = new FlatList<StateId>(budget);
        for (var state = 0; state < source.States.Length; state++)
        {
            if (source.States[state].Kind != StateKind.Integer)
            {
                fractions.Add(new(state));
            }
        }

        return fractions[fractions.Count - 1].IsSink ? null : new(new(new(source, budget), fractions.Items, budget), budget);
    }

    /// <summary>A state of the integer part starts out with a sink if its separator leads there on zeros.</summary>
    private uint[] FirstClasses()
    {
        var classes = _budget.Allocate<uint>(_source.States.Length);
        var zeros = new bool[_source.Tracks.Length];
        _budget.Spend(classes.Length / 4);
        for (var index = 0; index < classes.Length; index++)
        {
            var (kind, _, separator) = _source.States[index];
            var fraction = kind == StateKind.Integer ? _source.Follow(separator, zeros) : new(index);
            classes[index] = (fraction.IsSink ? fraction : _colouring!.SinkOf(fraction)) is { } sink
                ? (uint)sink.Index
                : FirstKind + (uint)KindOf(new(index));
        }

        return classes;
    }

    private StateKind KindOf(StateId state) => _colouring?.KindOf(state) ?? StateKind.Integer;

    private Automaton Quotient()
    {
        var initial = Image(Diagram.To(_source.Initial)).Target;
        for (var next = StateId.SinkCount; next < _found.Count; next++)
        {
            var state = _found[next];
            _builder[new(next)] = new(KindOf(state), Image(_source[state].Digits), Image(_source[state].Separator));
        }

        return WithoutIdleTracks(initial);
    }

    private Diagram Image(Diagram diagram)
    {
        ref var image = ref diagram.IsLeaf ? ref _blocks[_partition.BlockOf(diagram.Target.Index)] : ref _nodes[diagram.Code];
        if (image == 0)
        {
            _budget.Spend();
            image = (diagram.IsLeaf ? NewState(diagram.Target) : NewNode(diagram)).Code ^ int.MinValue;
        }

        return new(image ^ int.MinValue);
    }

    private Diagram NewState(StateId state)
    {
        _found.Add(state);
        return Diagram.To(_builder.NewState());
    }

    private Diagram NewNode(Diagram node)
    {
        var (track, low, high) = _source[node];
        (low, high) = (Image(low), Image(high));
        return _fingerprints.MayRepeat(node)
            ? _builder.Diagrams.Intern(track, low, high)
            : _builder.Diagrams.Add(track, low, high);
    }

    private Automaton WithoutIdleTracks(StateId initial)
    {
        var isTested = new bool[_source.Tracks.Length];
        foreach (var node in _builder.Diagrams.Nodes)
        {
            isTested[node.Track] = true;
        }

        var (tracks, places) = (new List<Primary>(), new int[isTested.Length]);
        for (var track = 0; track < places.Length; track++)
        {
            places[track] = tracks.Count;
            if (isTested[track])
            {
                tracks.Add(_source.Tracks[track]);
            }
        }

        foreach (ref var node in _builder.Diagrams.Nodes.AsSpan())
        {
            node = node with { Track = places[node.Track] };
        }

        return _builder.Build(_source.Encoding, [.. tracks], initial).Trimmed(_budget);
    }
}
