using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>States and diagrams under construction. A state is numbered when it is found, and defined later.</summary>
internal sealed class AutomatonBuilder
{
    private FlatList<State> _states;

    public AutomatonBuilder(Budget budget, int states = 0, int nodes = 0)
    {
        (_states, Diagrams) = (new(budget, states), new(budget, nodes));
        foreach (var sink in Automaton.Sinks())
        {
            _states.Add(sink);
        }
    }

    public DiagramBuilder Diagrams { get; }

    public int StateCount => _states.Count;

    public State this[StateId state]
    {
        get => _states[state.Index];
        set => _states[state.Index] = value;
    }

    /// <summary>A state that rejects everything until it is defined.</summary>
    public StateId NewState() => new(_states.Add(_states[StateId.Reject.Index]));

    /// <summary>The automaton as it stands, which need not be minimal. Its states must not be defined again.</summary>
    public Automaton Build(Encoding encoding, ImmutableArray<Primary> tracks, StateId initial) =>
        new(encoding, tracks, _states.Segment, Diagrams.Nodes, initial);
}
