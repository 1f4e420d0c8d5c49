using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The minimal weak automaton (section 5.4 of the paper): Löding's <see cref="Colouring"/>, then partition
/// <see cref="Refinement"/>. The quotient is numbered in breadth-first order of the least letters, which is canonical.
/// </summary>
internal sealed class Minimisation
{
    private readonly Automaton _source;
    private readonly Colouring _colouring;
    private readonly Partition _partition;
    private readonly Budget _budget;
    private readonly AutomatonBuilder _builder;

    // The image of each block and of each node. Zeroed memory stands for "not yet", so both are stored in nullable form.
    private readonly StateId?[] _blocks;
    private readonly Diagram?[] _nodes;
    private FlatList<(StateId Source, StateId Image)> _found;

    private Minimisation(Automaton source, Budget budget)
    {
        var components = Components.Of(source, budget);
        (_source, _budget, _builder, _found) = (source, budget, new(budget), new(budget));
        _colouring = new(components, budget);
        _partition = InitialPartition(components);
        Refinement.Run(components, _partition, budget);
        (_blocks, _nodes) = (budget.Allocate<StateId?>(_partition.BlockCount), budget.Allocate<Diagram?>(source.Nodes.Length));
        (_blocks[StateId.Reject.Index], _blocks[StateId.Accept.Index]) = (StateId.Reject, StateId.Accept);
    }

    public static Automaton Of(Automaton automaton, Budget budget)
    {
        Invariants.CheckWellFormed(automaton);
        var minimal = new Minimisation(automaton, budget).Quotient();
        Invariants.CheckMinimal(minimal);
        return minimal;
    }

    /// <summary>A block for the equals of each sink, numbered like it, and one for each kind of the other states.</summary>
    private Partition InitialPartition(Components components)
    {
        List<int>[] blocks = [[], [], [], [], []];
        foreach (var vertex in components.Reachable)
        {
            if (components.Graph.IsState(vertex))
            {
                blocks[_colouring.SinkOf(new(vertex))?.Index ?? (2 + (int)_colouring.KindOf(new(vertex)))].Add(vertex);
            }
        }

        var partition = new Partition(_source.States.Length, _budget);
        Array.ForEach(blocks, partition.AddBlock);
        return partition;
    }

    private Automaton Quotient()
    {
        var initial = Image(_source.Initial);
        for (var next = 0; next < _found.Count; next++)
        {
            var (state, image) = _found[next];
            _builder[image] = new(_colouring.KindOf(state), Image(_source[state].Digits), Image(_source[state].Separator));
        }

        return WithoutIdleTracks(initial);
    }

    private StateId Image(StateId state)
    {
        ref var image = ref _blocks[_partition.BlockOf(state.Index)];
        if (image is null)
        {
            image = _builder.NewState();
            _found.Add((state, image.Value));
        }

        return image.Value;
    }

    private Diagram Image(Diagram diagram)
    {
        if (diagram.IsLeaf)
        {
            return Diagram.To(Image(diagram.Target));
        }

        _budget.Spend();
        var (track, low, high) = _source[diagram];
        return _nodes[diagram.Code] ??= _builder.Diagrams.Intern(track, Image(low), Image(high));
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

        foreach (ref var node in _builder.Diagrams.Nodes)
        {
            node = node with { Track = places[node.Track] };
        }

        return _builder.Build(_source.Encoding, [.. tracks], initial);
    }
}
