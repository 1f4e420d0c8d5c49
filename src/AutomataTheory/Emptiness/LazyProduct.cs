using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Emptiness of an intersection without building it. The integer part of the product is searched best first, by the digits
/// read plus twice the digits that the factors still need, and the search stops at the first witness, which is short. From
/// each new state after the separator, what has not been seen of the fractional part is built and searched for a lasso.
/// </summary>
internal sealed class LazyProduct
{
    private readonly TupleSpace _space;
    private readonly Budget _budget;
    private readonly ImmutableArray<int>[] _distances;
    private readonly PriorityQueue<(int Step, int Depth), (long Cost, int Serial)> _frontier = new();
    private readonly TripleTable _seen;
    private FlatList<Step> _steps;

    private LazyProduct(IReadOnlyList<Automaton> factors, Budget budget)
    {
        (_space, _budget, _seen, _steps) = (new(factors, budget), budget, new(budget), new(budget));
        _distances = Array.ConvertAll(_space.Factors, factor => factor.Distances(budget));
    }

    /// <summary>A vector that all the automata accept, or null if there is none.</summary>
    public static Model? Witness(IReadOnlyList<Automaton> factors, Budget budget)
    {
        if (factors.Any(static factor => factor.IsEmpty))
        {
            return null;
        }

        if (factors.All(static factor => factor.IsUniversal))
        {
            return new();
        }

        var search = new LazyProduct(factors, budget);
        return search.Run()?.Decode(search._space.Tracks, factors[0].Encoding.Order);
    }

    private Lasso? Run()
    {
        Visit(new(_space.Initial, -1, DiagramBuilder.NoTrack), afterSeparator: false, 0);
        while (_frontier.TryDequeue(out var next, out _))
        {
            var (step, depth) = next;
            var state = _steps[step].Tuple;
            var separator = new Step(_space.Root(state, separator: true), step, DiagramBuilder.NoTrack);
            if (Visit(separator, afterSeparator: true, depth) is { } lasso)
            {
                return lasso;
            }

            Visit(new(_space.Root(state, separator: false), step, DiagramBuilder.NoTrack), afterSeparator: false, depth + 1);
        }

        return null;
    }

    /// <summary>Walks what is new of a diagram, zeros first, and gives a witness if one of its leaves leads to a lasso.</summary>
    private Lasso? Visit(Step step, bool afterSeparator, int depth)
    {
        var (tuple, index) = (step.Tuple, _steps.Count);
        if (tuple == TupleSpace.Dead || _seen.GetOrAdd(tuple, afterSeparator ? 1 : 0, 0, index) != index)
        {
            return null;
        }

        _steps.Add(step);
        if (_space.TrackOf(tuple) is var track and not DiagramBuilder.NoTrack)
        {
            return Visit(new(_space.Branch(tuple, track, false), index, ~track), afterSeparator, depth)
                ?? Visit(new(_space.Branch(tuple, track, true), index, track), afterSeparator, depth);
        }

        if (!afterSeparator)
        {
            _budget.Spend(4);
            _frontier.Enqueue((index, depth), (depth + (2 * Remaining(tuple)), index));
            return null;
        }

        if (new FractionProduct(_space, _seen, _budget).Lasso(tuple) is not var (stem, loop))
        {
            return null;
        }

        var letters = LettersTo(index);
        return new(letters[..^1], letters[^1], stem, loop);
    }

    private long Remaining(int state)
    {
        var members = _space[state];
        var sum = 0L;
        for (var factor = 0; factor < members.Length; factor++)
        {
            sum += _distances[factor][members[factor].Target.Index];
        }

        return sum;
    }

    private List<bool[]> LettersTo(int index)
    {
        var (letters, letter) = (new List<bool[]>(), new bool[_space.Tracks.Length]);
        for (var step = _steps[index]; step.Previous >= 0; step = _steps[step.Previous])
        {
            if (step.Test == DiagramBuilder.NoTrack)
            {
                letters.Add(letter);
                letter = new bool[letter.Length];
            }
            else if (step.Test >= 0)
            {
                letter[step.Test] = true;
            }
        }

        letters.Reverse();
        return letters;
    }

    /// <param name="Tuple">The vertex reached.</param>
    /// <param name="Previous">The step before.</param>
    /// <param name="Test">The track read as one, the complement of the track read as zero, or none as a letter begins.</param>
    private readonly record struct Step(int Tuple, int Previous, int Test);
}
