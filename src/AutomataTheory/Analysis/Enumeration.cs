using System.Collections.Immutable;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Distinct points of a set, those with the shortest integer parts first. The integer parts come from a best-first search that
/// knows how far each state is from a separator, so it never enters a dead end. Fractions are told apart by a prefix, and
/// each prefix is completed by a lasso.
/// </summary>
internal sealed class Enumeration
{
    private const int Never = int.MaxValue;

    /// <summary>Building and decoding a word, for each of its digits.</summary>
    private const int WorkPerDigit = 4;

    private readonly Automaton _automaton;
    private readonly Budget _budget;
    private readonly Cardinality _cardinality;
    private readonly ImmutableArray<int> _distances;
    private readonly Dictionary<Diagram, int> _digitsNeeded = [];
    private readonly Dictionary<StateId, (List<bool[]> Stem, List<bool[]> Loop)> _lassos = [];
    private readonly PriorityQueue<Step, (int Length, long Age)> _frontier = new();
    private long _steps;

    private Enumeration(Automaton automaton, Budget budget) =>
        (_automaton, _budget, _cardinality, _distances) =
            (automaton, budget, new(automaton, budget), automaton.Distances(budget));

    private bool IsHighFirst => _automaton.Encoding.Order == DigitOrder.HighFirst;

    /// <summary>So many points over some variables, which include the tracks, or all of them if there are fewer.</summary>
    public static List<Model> Of(Automaton automaton, IEnumerable<Variable> variables, long limit, Budget budget)
    {
        var points = new Enumeration(automaton, budget).Points(limit);
        foreach (var free in variables.Where(variable => !automaton.Tracks.Contains(variable)))
        {
            points = Product(points, count => ValuesOf(free, count), limit, budget);
        }

        return points;
    }

    /// <summary>Up to so many points of a Cartesian product. The second factor is asked for as many as are needed.</summary>
    public static List<Model> Product(List<Model> first, Func<long, IEnumerable<Model>> second, long limit, Budget budget)
    {
        var product = new List<Model>();
        foreach (var right in first.Count == 0 ? [] : second(((limit - 1) / first.Count) + 1))
        {
            foreach (var left in first.TakeWhile(_ => product.Count < limit))
            {
                budget.Spend(8 + left.Values.Count + right.Values.Count);
                product.Add(new(left));
                product[^1].CopyFrom(right, right.Values.Keys);
            }
        }

        return product;
    }

    /// <summary>0, 1, −1, 2, −2, …, of which a Bool has the first two.</summary>
    private static IEnumerable<Model> ValuesOf(Variable variable, long count)
    {
        for (var index = 0L; index < count && (index < 2 || variable.Sort != Sort.Bool); index++)
        {
            yield return new() { [variable] = index % 2 == 1 ? (index + 1) / 2 : -index / 2 };
        }
    }

    private List<Model> Points(long limit)
    {
        var points = new List<Model>();
        limit = (long)BigInteger.Min(limit, _cardinality.Total ?? limit);
        using var integerParts = IntegerParts().GetEnumerator();
        while (points.Count < limit && integerParts.MoveNext())
        {
            var (digits, separator, state) = integerParts.Current;
            var missing = limit - points.Count;
            foreach (var prefix in Fractions(state, (long)BigInteger.Min(missing, _cardinality.FractionsOf(state) ?? missing)))
            {
                var (stem, loop) = LassoFrom(prefix.State);
                var word = new Lasso([.. digits.Letters.Reverse()], separator, [.. prefix.Letters.Reverse(), .. stem], loop);
                _budget.Spend(WorkPerDigit * (digits.Length + word.Stem.Count + loop.Count + 8L) * separator.Length);
                points.Add(word.Decode(_automaton.Tracks, _automaton.Encoding.Order));
            }
        }

        return points;
    }

    /// <summary>
    /// The shortest spelling of each vector of integer parts, with the state after it. This need not end by itself.
    /// </summary>
    private IEnumerable<(Prefix Digits, bool[] Separator, StateId State)> IntegerParts()
    {
        Begin(new([], 0, _automaton.Initial));
        while (_frontier.TryDequeue(out var step, out _))
        {
            if (step.Track < step.Letter.Length)
            {
                Branch(step);
                continue;
            }

            var word = step.Word.Then(step.Letter, step.Rest.Target);
            if (IsHighFirst && word.Length == 2 && AreSameSigns(step.Letter, step.Word.Letters.Peek()))
            {
                continue;
            }

            foreach (var (signs, state) in Letters(_automaton[word.State].Separator, sort => !IsHighFirst && sort != Sort.Bool))
            {
                if (IsHighFirst || word.Length == 1 || !AreSameSigns(step.Letter, signs))
                {
                    yield return (word, signs, state);
                }
            }

            Begin(word);
        }
    }

    private void Begin(Prefix word) => Schedule(new(word, new bool[_automaton.Tracks.Length], 0, _automaton[word.State].Digits));

    private void Branch(Step step)
    {
        var (low, high) = _automaton.Branches(step.Rest, step.Track);
        if (step.Word.Length == 0 || _automaton.Tracks[step.Track].Sort != Sort.Bool)
        {
            Schedule(new(step.Word, WithOne(step.Letter, step.Track), step.Track + 1, high));
        }

        Schedule(step with { Track = step.Track + 1, Rest = low });
    }

    // Among equals the youngest goes first, so a word is finished before the next is begun.
    private void Schedule(Step step)
    {
        _budget.Spend(6);
        if (DigitsNeeded(step.Rest) is var digits and not Never)
        {
            _frontier.Enqueue(step, (step.Word.Length + digits, -_steps++));
        }
    }

    private int DigitsNeeded(Diagram diagram)
    {
        if (diagram.IsLeaf)
        {
            return diagram == Diagram.Reject ? Never : Math.Max(_distances[diagram.Target.Index] - 1, 0);
        }

        return _digitsNeeded.TryGetValue(diagram, out var digits)
            ? digits
            : _digitsNeeded[diagram] = Math.Min(DigitsNeeded(_automaton[diagram].Low), DigitsNeeded(_automaton[diagram].High));
    }

    /// <summary>So many prefixes of one length, for a state that accepts at least so many fractions.</summary>
    private List<Prefix> Fractions(StateId state, long count)
    {
        List<Prefix> prefixes = [new([], 0, state)];
        while (prefixes.Count < count)
        {
            prefixes = [.. prefixes.SelectMany(Extensions).TakeWhile((_, index) => index < count)];
        }

        return prefixes;

        IEnumerable<Prefix> Extensions(Prefix prefix) =>
            Letters(_automaton[prefix.State].Digits, static sort => sort == Sort.Real)
            .Select(next => prefix.Then(next.Letter, next.State));
    }

    private (List<bool[]> Stem, List<bool[]> Loop) LassoFrom(StateId state)
    {
        if (!_lassos.TryGetValue(state, out var lasso))
        {
            _budget.Spend(_cardinality.Components.Count);
            _lassos[state] = lasso = new PathSearch(_cardinality.Components, _budget).AcceptedFrom(state)!.Value;
        }

        return lasso;
    }

    /// <summary>
    /// The letters that do not lead to the rejecting sink, with zeros on the tracks of the sorts that do not vary.
    /// </summary>
    private IEnumerable<(bool[] Letter, StateId State)> Letters(Diagram diagram, Func<Sort, bool> varies)
    {
        var pending =
            new Stack<(bool[] Letter, int Track, Diagram Remaining)>([(new bool[_automaton.Tracks.Length], 0, diagram)]);
        while (pending.TryPop(out var next))
        {
            _budget.Spend(2);
            var (letter, track, rest) = next;
            if (rest == Diagram.Reject)
            {
                continue;
            }

            if (track == letter.Length)
            {
                yield return (letter, rest.Target);
                continue;
            }

            var (low, high) = _automaton.Branches(rest, track);
            if (varies(_automaton.Tracks[track].Sort))
            {
                pending.Push((WithOne(letter, track), track + 1, high));
            }

            pending.Push((letter, track + 1, low));
        }
    }

    private bool AreSameSigns(bool[] first, bool[] second) =>
        Enumerable.Range(0, first.Length)
            .All(track => first[track] == second[track] || _automaton.Tracks[track].Sort == Sort.Bool);

    private static bool[] WithOne(bool[] letter, int track)
    {
        bool[] copy = [.. letter];
        copy[track] = true;
        return copy;
    }

    /// <summary>Some letters, the last on top, and the state that they lead to.</summary>
    private readonly record struct Prefix(ImmutableStack<bool[]> Letters, int Length, StateId State)
    {
        public Prefix Then(bool[] letter, StateId state) => new(Letters.Push(letter), Length + 1, state);
    }

    /// <summary>A word whose next letter has been chosen up to a track, and the diagram for the remaining tracks.</summary>
    private readonly record struct Step(Prefix Word, bool[] Letter, int Track, Diagram Rest);
}
