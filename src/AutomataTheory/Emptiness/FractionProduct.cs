using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The part of a <see cref="LazyProduct"/> that one state after the separator reaches, and its accepted lassos.
/// </summary>
/// <param name="space">The tuples.</param>
/// <param name="seen">Holds the tuples built by earlier searches, which found nothing there. This one adds its own.</param>
/// <param name="budget">Counts the work.</param>
internal sealed class FractionProduct(TupleSpace space, TripleTable seen, Budget budget)
{
    /// <summary>Sets these entries of the shared table apart from the integer part's.</summary>
    private const int Built = 2;

    private readonly AutomatonBuilder _builder = new(budget);
    private readonly Dictionary<int, Diagram> _images = [];
    private readonly List<(int Tuple, StateId State)> _found = [];

    public (List<bool[]> Stem, List<bool[]> Loop)? Lasso(int start)
    {
        budget.Spend(30);
        var initial = Image(start).Target;
        for (var next = 0; next < _found.Count; next++)
        {
            var (tuple, state) = _found[next];
            _builder[state] =
                State.Fraction(!space.HasKind(tuple, StateKind.Rejecting), Image(space.Root(tuple, separator: false)));
        }

        var automaton = _builder.Build(space.Factors[0].Encoding, space.Tracks, initial);
        return new PathSearch(Components.Of(automaton, budget), budget).AcceptedFrom(initial);
    }

    private Diagram Image(int tuple)
    {
        if (_images.TryGetValue(tuple, out var image))
        {
            return image;
        }

        if (tuple == TupleSpace.Dead || seen.TryGet(tuple, Built, 0, out _))
        {
            return Diagram.Reject;
        }

        seen.GetOrAdd(tuple, Built, 0, 0);
        var track = space.TrackOf(tuple);
        if (track == DiagramBuilder.NoTrack)
        {
            _found.Add((tuple, _builder.NewState()));
            return _images[tuple] = Diagram.To(_found[^1].State);
        }

        var (low, high) = (Image(space.Branch(tuple, track, false)), Image(space.Branch(tuple, track, true)));
        return _images[tuple] = _builder.Diagrams.Add(track, low, high);
    }
}
