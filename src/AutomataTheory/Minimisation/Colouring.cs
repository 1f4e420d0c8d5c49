using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Löding's normal form of acceptance (Information Processing Letters, 2001). A state's colour counts the alternations of
/// accepting and rejecting loops below it, and the state accepts if its colour is odd. That changes only transient states,
/// and it gives equivalent states the same acceptance. Components that only don't-care words stay in count as transient.
/// </summary>
internal sealed class Colouring
{
    private readonly Components _components;
    private readonly Colour[] _colours;

    public Colouring(Components components, Budget budget)
    {
        (_components, _colours) = (components, budget.Allocate<Colour>(components.Count));
        for (var component = 0; component < components.Count; component++)
        {
            budget.Spend(1 + (components[component].Length / 2));
            _colours[component] = ColourOf(component);
        }
    }

    /// <summary>The sink that accepts the same words as the state, if one does.</summary>
    public StateId? SinkOf(StateId state) => _colours[_components.Of(state.Index)] switch
    {
        { Rank: 0 } => StateId.Reject,
        { CanReject: false } => StateId.Accept,
        _ => null,
    };

    public StateKind KindOf(StateId state) => _components.Graph.Automaton[state].Kind switch
    {
        StateKind.Integer => StateKind.Integer,
        _ => _colours[_components.Of(state.Index)].Rank % 2 == 1 ? StateKind.Accepting : StateKind.Rejecting,
    };

    /// <summary>The automaton, all of whose states are reachable, with this acceptance.</summary>
    public Automaton Recoloured()
    {
        var states = _components.Graph.Automaton.States.ToArray();
        for (var index = 0; index < states.Length; index++)
        {
            states[index] = states[index] with { Kind = KindOf(new(index)) };
        }

        return _components.Graph.Automaton.WithStates(states);
    }

    private Colour ColourOf(int component)
    {
        var (graph, rank, canReject) = (_components.Graph, 0, false);
        foreach (var vertex in _components[component])
        {
            var (first, second) = (Below(2 * vertex), Below((2 * vertex) + 1));
            rank = Math.Max(rank, Math.Max(first.Rank, second.Rank));
            canReject |= first.CanReject | second.CanReject;
        }

        if (_components.RecurrentState(component) is not { } state)
        {
            return new(rank, canReject);
        }

        return graph.Automaton[state].Kind == StateKind.Accepting ? new(rank | 1, canReject) : new(rank + (rank & 1), true);

        // The component's own entry is still zero, so its inner edges add nothing.
        Colour Below(int edge) => _colours[_components.Of(graph.HeadOf(edge))];
    }

    private readonly record struct Colour(int Rank, bool CanReject);
}
