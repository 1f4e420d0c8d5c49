using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>Short paths and loops of an automaton as letters, by breadth-first search. Free digits are zero.</summary>
internal sealed class PathSearch(Components components, Budget budget)
{
    private const int AnyTrack = -1;

    private readonly TransitionGraph _graph = components.Graph;

    /// <summary>An accepted lasso from a state after the separator, or null if it accepts no word that matters.</summary>
    public (List<bool[]> Stem, List<bool[]> Loop)? AcceptedFrom(StateId start)
    {
        var accepts = new bool[components.Count];
        for (var component = 0; component < accepts.Length; component++)
        {
            accepts[component] = components.RecurrentState(component) is { } state
                && _graph.Automaton[state].Kind == StateKind.Accepting;
        }

        var stem = accepts[components.Of(start.Index)]
            ? []
            : Search(start.Index, AnyTrack, static _ => true, state => accepts[components.Of(state)]);
        return stem is null ? null : (Letters(stem), Loop(stem is [.., var last] ? new(_graph.HeadOf(last)) : start));
    }

    /// <summary>A loop through a recurrent state. If don't-care words are in use, it has a zero on each Real track.</summary>
    public List<bool[]> Loop(StateId state)
    {
        var (automaton, component) = (_graph.Automaton, components.Of(state.Index));
        var loop = LoopWithZeroOn(AnyTrack);
        for (var track = 0; automaton.Encoding.Spellings == Spellings.DontCare && track < automaton.Tracks.Length; track++)
        {
            if (loop.TrueForAll(letter => letter[track]))
            {
                loop.AddRange(LoopWithZeroOn(track));
            }
        }

        return loop;

        List<bool[]> LoopWithZeroOn(int track) =>
            Letters(Search(state.Index, track, vertex => components.Of(vertex) == component, end => end == state.Index)!);
    }

    /// <summary>The edges of a shortest path that is not empty, has a zero on the track, and ends in a goal state.</summary>
    private List<int>? Search(int start, int track, Func<int, bool> mayEnter, Func<int, bool> isGoal)
    {
        var seen = new HashSet<(int Vertex, bool HasZero)>();
        List<(int Vertex, bool HasZero, int Edge, int Previous)> steps = [(start, track == AnyTrack, -1, -1)];
        for (var next = 0; next < steps.Count; next++)
        {
            budget.Spend(4);
            var (vertex, hadZero, _, _) = steps[next];
            if (next > 0 && hadZero && _graph.IsState(vertex) && isGoal(vertex))
            {
                var edges = new List<int>();
                for (var step = next; step > 0; step = steps[step].Previous)
                {
                    edges.Add(steps[step].Edge);
                }

                edges.Reverse();
                return edges;
            }

            for (var edge = 2 * vertex; edge < (2 * vertex) + 2; edge++)
            {
                var (head, zeros) = (_graph.HeadOf(edge), _graph.ZerosOf(edge));
                var hasZero = hadZero || (zeros.Start <= track && track < zeros.End);
                if (mayEnter(head) && seen.Add((head, hasZero)))
                {
                    steps.Add((head, hasZero, edge, next));
                }
            }
        }

        return null;
    }

    private List<bool[]> Letters(List<int> edges)
    {
        var letters = new List<bool[]>();
        foreach (var edge in edges)
        {
            var tail = TransitionGraph.TailOf(edge);
            if (_graph.IsState(tail))
            {
                letters.Add(new bool[_graph.Automaton.Tracks.Length]);
            }
            else
            {
                letters[^1][_graph.TrackOf(tail)] = (edge & 1) == 1;
            }
        }

        return letters;
    }
}
