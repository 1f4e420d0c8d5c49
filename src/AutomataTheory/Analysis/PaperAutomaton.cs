using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// A real vector automaton exactly as section 4 of the paper defines it, written out state by state: the separator is a letter,
/// a word has at least a sign before it, every track has a fraction, and both spellings of a dyadic number are accepted.
/// It is minimal, its initial state is 0, and the rejecting sink is left out.
/// </summary>
internal sealed class PaperAutomaton
{
    /// <summary>In a cube, a track whose digit does not matter.</summary>
    public const char AnyDigit = '-';

    private readonly Automaton _automaton;
    private readonly Budget _budget;
    private readonly int[] _places;

    // The accepting sink serves on both sides of the separator, and becomes two states.
    private readonly Dictionary<(StateId State, bool IsFraction), int> _numbers = [];
    private readonly List<(StateId State, bool IsFraction)> _found = [];
    private readonly List<Row> _states = [];

    /// <param name="set">An automaton in <see cref="Encoding"/>.</param>
    /// <param name="tracks">Real variables that include its tracks, in the order in which cubes list them.</param>
    /// <param name="budget">Counts the work.</param>
    public PaperAutomaton(Automaton set, ImmutableArray<Primary> tracks, Budget budget)
    {
        (Tracks, _budget) = (tracks, budget);
        (_automaton, _places) = TrackOrder.Align(WithSign(set, budget), tracks, budget);
        NumberOf(_automaton.Initial, isFraction: false);
        while (_states.Count < _found.Count)
        {
            var (state, isFraction) = _found[_states.Count];
            _states.Add(Describe(_automaton[state], isFraction));
        }
    }

    public static Encoding Encoding => new(DigitOrder.HighFirst, Spellings.Both);

    public ImmutableArray<Primary> Tracks { get; }

    public IReadOnlyList<Row> States => _states;

    /// <summary>The minimal automaton that does not take an empty integer part for zero.</summary>
    public static Automaton WithSign(Automaton set, Budget budget)
    {
        State[] states = [.. set.States, new(StateKind.Integer, set[set.Initial].Digits, Diagram.Reject)];
        return Minimisation.Of(new(set.Encoding, set.Tracks, states, set.Nodes.ToArray(), new(states.Length - 1)), budget);
    }

    private Row Describe(State state, bool isFraction)
    {
        var edges = new SortedDictionary<int, List<string>>();
        var cube = new string(AnyDigit, Tracks.Length).ToCharArray();
        Walk(state.Digits);
        var separator = isFraction || state.Separator == Diagram.Reject ? (int?)null : NumberOf(state.Separator.Target, true);
        return new(
            isFraction && state.Kind == StateKind.Accepting, [.. edges.Select(static e => new Edge(e.Key, e.Value))], separator);

        void Walk(Diagram diagram)
        {
            _budget.Spend(4 + (cube.Length / 8));
            if (!diagram.IsLeaf)
            {
                var (track, low, high) = _automaton[diagram];
                cube[_places[track]] = '0';
                Walk(low);
                cube[_places[track]] = '1';
                Walk(high);
                cube[_places[track]] = AnyDigit;
            }
            else if (diagram != Diagram.Reject)
            {
                var target = NumberOf(diagram.Target, isFraction);
                edges.TryAdd(target, []);
                edges[target].Add(new(cube));
            }
        }
    }

    private int NumberOf(StateId state, bool isFraction)
    {
        if (_numbers.TryAdd((state, isFraction), _found.Count))
        {
            _found.Add((state, isFraction));
        }

        return _numbers[(state, isFraction)];
    }

    /// <summary>The letters that lead to one state, as disjoint cubes with a character for each track.</summary>
    public sealed record Edge(int Target, IReadOnlyList<string> Cubes);

    /// <summary>A state, with the state that the separator leads to if it leads anywhere.</summary>
    public sealed record Row(bool IsAccepting, IReadOnlyList<Edge> Edges, int? Separator);
}
