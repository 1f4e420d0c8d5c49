using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// For each state of a minimal automaton, the fewest letters to a state past the separator that accepts something.
/// </summary>
internal static class SeparatorDistances
{
    public static int[] Of(Automaton automaton, Budget budget)
    {
        var graph = new TransitionGraph(automaton, budget);
        var predecessors = new Predecessors(graph, [.. Enumerable.Range(0, graph.VertexCount)], budget);
        var (distances, seen) = (budget.Allocate<int>(graph.StateCount), budget.Allocate<bool>(graph.VertexCount));
        var states = new Queue<int>();
        for (var state = StateId.Accept.Index; state < graph.StateCount; state++)
        {
            if (automaton.States[state].Kind != StateKind.Integer)
            {
                seen[state] = true;
                states.Enqueue(state);
            }
        }

        while (states.TryDequeue(out var state))
        {
            Climb(state, distances[state] + 1);
        }

        return distances;

        void Climb(int vertex, int distance)
        {
            budget.Spend();
            foreach (var parent in predecessors[vertex])
            {
                if (seen[parent])
                {
                    continue;
                }

                seen[parent] = true;
                if (graph.IsState(parent))
                {
                    distances[parent] = distance;
                    states.Enqueue(parent);
                }
                else
                {
                    Climb(parent, distance);
                }
            }
        }
    }
}
