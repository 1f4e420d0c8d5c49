using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Acceptance for the plain subset automaton, after Dax, Eisinger and Klaedtke (ATVA 2007). An arithmetic set has a weak
/// automaton (section 6 of the paper), so all loops in one component of subsets agree, and one loop decides for it: the
/// component accepts if the source has an accepting run on that loop repeated for ever. Under
/// <see cref="Spellings.DontCare"/>, neither the loop nor the erased tracks of the run may end in ones.
/// </summary>
internal sealed class LoopTest(Powerset powerset, List<bool[]> loop, Budget budget)
{
    private readonly Automaton _source = powerset.Source;
    private readonly AutomatonBuilder _runs = new(budget);
    private readonly TripleTable _images = new(budget);
    private readonly List<(StateId State, int Position, StateId Image)> _found = [];

    public static Automaton Label(Powerset powerset, Automaton subsets, Budget budget)
    {
        var components = Components.Of(subsets, budget);
        var states = subsets.States.ToArray();
        for (var component = 0; component < components.Count; component++)
        {
            if (components.RecurrentState(component) is { IsSink: false } subset
                && powerset.Accepting(subset) is var starts && starts != StateId.Reject
                && new LoopTest(powerset, new PathSearch(components, budget).Loop(subset), budget).HasRun(starts))
            {
                foreach (var vertex in components[component])
                {
                    if (components.Graph.IsState(vertex))
                    {
                        states[vertex] = states[vertex] with { Kind = StateKind.Accepting };
                    }
                }
            }
        }

        return subsets.WithStates(states);
    }

    /// <summary>
    /// The loop leads the subset to itself, so an accepting run in the end starts a round in an accepting member.
    /// </summary>
    private bool HasRun(StateId starts)
    {
        budget.Spend(50);
        var roots = Array.ConvertAll(powerset.Members(starts).ToArray(), member => Restrict(member, 0).Target);
        for (var next = 0; next < _found.Count; next++)
        {
            var (state, position, image) = _found[next];
            _runs[image] = State.Fraction(true, Restrict(_source[state].Digits, (position + 1) % loop.Count));
        }

        var components = new Components(new(_runs.Build(_source.Encoding, _source.Tracks, roots[0]), budget), roots, budget);
        return Enumerable.Range(0, components.Count).Any(component => components.RecurrentState(component) is { IsSink: false });
    }

    /// <summary>The diagram on the letter before a position of the loop, with only accepting states at its leaves.</summary>
    private Diagram Restrict(Diagram diagram, int position)
    {
        if (diagram.IsLeaf && _source[diagram.Target].Kind != StateKind.Accepting)
        {
            return Diagram.Reject;
        }

        if (!_images.TryGet(diagram.Code, position, 0, out var code))
        {
            budget.Spend(3);
            code = (diagram.IsLeaf ? NewState(diagram.Target, position) : Restrict(_source[diagram], position)).Code;
            _images.GetOrAdd(diagram.Code, position, 0, code);
        }

        return new(code);
    }

    private Diagram Restrict(DiagramNode node, int position) => powerset.PlaceOf(node.Track) is >= 0 and var place
        ? Restrict(loop[(position + loop.Count - 1) % loop.Count][place] ? node.High : node.Low, position)
        : _runs.Diagrams.Add(node.Track, Restrict(node.Low, position), Restrict(node.High, position));

    private Diagram NewState(StateId state, int position)
    {
        _found.Add((state, position, _runs.NewState()));
        return Diagram.To(_found[^1].Image);
    }
}
