using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>The complement of a deterministic weak automaton: accepting and rejecting components trade places.</summary>
/// <remarks>No invalid encoding can be read, so none has to be removed. The result is minimal if the operand is.</remarks>
internal static class Complement
{
    public static Automaton Of(Automaton automaton, Budget budget)
    {
        budget.Spend(1 + (automaton.Size / 8));
        var states = budget.Allocate<State>(automaton.States.Length);
        for (var index = 0; index < states.Length; index++)
        {
            var (kind, digits, separator) = automaton[Opposite(new StateId(index))];
            states[index] = new(Opposite(kind), Opposite(digits), Opposite(separator));
        }

        var nodes = budget.Allocate<DiagramNode>(automaton.Nodes.Length);
        for (var index = 0; index < nodes.Length; index++)
        {
            var (track, low, high) = automaton.Nodes[index];
            nodes[index] = new(track, Opposite(low), Opposite(high));
        }

        var flipped = new Automaton(automaton.Encoding, automaton.Tracks, states, nodes, Opposite(automaton.Initial));
        return automaton.HasReal ? new Colouring(Components.Of(flipped, budget), budget).Recoloured() : flipped;
    }

    private static StateKind Opposite(StateKind kind) => kind switch
    {
        StateKind.Accepting => StateKind.Rejecting,
        StateKind.Rejecting => StateKind.Accepting,
        _ => kind,
    };

    private static StateId Opposite(StateId state) => state.IsSink ? new(1 - state.Index) : state;

    private static Diagram Opposite(Diagram diagram) => diagram.IsLeaf ? Diagram.To(Opposite(diagram.Target)) : diagram;
}
