using System.Diagnostics;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The number of points of a set, by counting paths, as Boigelot and Latour do for integers (TCS, 2004). Null is infinity.
/// A point is one infinite word if its sign is repeated for ever and no fraction ends in ones. In a minimal automaton every
/// state but the rejecting sink accepts such a word, so a set is finite exactly when no cycle offers a choice of letters.
/// </summary>
internal sealed class Cardinality
{
    private readonly Automaton _automaton;
    private readonly Budget _budget;
    private readonly int _numbers, _reals;
    private readonly bool _countsFractions;
    private readonly BigInteger?[] _counts;
    private readonly LetterSum _words, _choices;

    /// <param name="automaton">The set, in an encoding with don't-care words.</param>
    /// <param name="budget">Counts the work.</param>
    /// <param name="countsFractions">If false, points with the same integer parts count as one.</param>
    public Cardinality(Automaton automaton, Budget budget, bool countsFractions = true)
    {
        Debug.Assert(automaton.Encoding.Spellings == Spellings.DontCare, "A second spelling would be counted as a point.");
        (_automaton, _budget, _countsFractions) = (automaton, budget, countsFractions);
        _numbers = automaton.Tracks.Count(static track => track.Sort != Sort.Bool);
        _reals = automaton.Tracks.Count(static track => track.Sort == Sort.Real);
        _counts = budget.Allocate<BigInteger?>(automaton.States.Length);
        _words = new(automaton, state => _counts[state.Index], budget);
        _choices = new(automaton, static state => state == StateId.Reject ? 0 : 1, budget);
        Components = Components.Of(automaton, budget);
        for (var component = 0; component < Components.Count; component++)
        {
            Count(Components[component]);
        }

        var signs = new Dictionary<StateId, BigInteger?>();
        var firstLetters = IsHighFirst
            ? new(automaton, state => signs.TryGetValue(state, out var count) ? count : signs[state] = AfterSign(state), budget)
            : _words;
        Total = firstLetters.Over(automaton[automaton.Initial].Digits, automaton.Tracks.Length);
    }

    public Components Components { get; }

    /// <summary>The number of points over the automaton's own tracks.</summary>
    public BigInteger? Total { get; }

    private bool IsHighFirst => _automaton.Encoding.Order == DigitOrder.HighFirst;

    /// <summary>The number of points over some variables, which include the tracks.</summary>
    public static BigInteger? Of(Automaton automaton, IEnumerable<Variable> variables, Budget budget)
    {
        var free = variables.Where(variable => !automaton.Tracks.Contains(variable)).ToList();
        return automaton.IsEmpty ? BigInteger.Zero
            : free.TrueForAll(static variable => variable.Sort == Sort.Bool)
                ? new Cardinality(automaton, budget).Total << free.Count
            : null;
    }

    /// <summary>How many fractions a state after the separator accepts.</summary>
    public BigInteger? FractionsOf(StateId state) => state switch
    {
        _ when state == StateId.Reject => 0,
        _ when !_countsFractions || _reals == 0 => 1,
        _ => _counts[state.Index],
    };

    private void Count(ReadOnlySpan<int> component)
    {
        var graph = Components.Graph;
        _budget.Spend(component.Length);
        if (component is [var only] && graph.HeadOf(2 * only) != only)
        {
            if (graph.IsState(only))
            {
                _counts[only] = Transient(_automaton.States[only]);
            }

            return;
        }

        List<StateId> states = [.. component.ToArray().Where(graph.IsState).Select(static vertex => new StateId(vertex))];
        var count = Cyclic(states);
        states.ForEach(state => _counts[state.Index] = count);
    }

    private BigInteger? Transient(State state) => state.Kind switch
    {
        StateKind.Integer when IsHighFirst => FractionsOf(state.Separator.Target) + _words.Over(state.Digits, _numbers),
        StateKind.Integer => _words.Over(state.Digits, _numbers),
        _ => _words.Over(state.Digits, _reals),
    };

    private BigInteger? Cyclic(List<StateId> states)
    {
        if (states[0].IsSink)
        {
            return states[0] == StateId.Reject ? 0 : _numbers == 0 ? 1 : null;
        }

        var (kind, digits, separator) = _automaton[states[0]];
        if (kind != StateKind.Integer)
        {
            return states.TrueForAll(state => _choices.Over(_automaton[state].Digits, _reals) == 1) ? 1 : null;
        }

        // When low digits come first, a word ends in a loop on its sign.
        return !IsHighFirst && states.Count == 1 && _choices.Over(digits, _numbers) == 1
            ? new LetterSum(_automaton, FractionsOf, _budget).Over(separator, _numbers)
            : null;
    }

    /// <summary>
    /// When high digits come first, a word starts in a loop on its sign, and counts from where it leaves that loop.
    /// </summary>
    private BigInteger? AfterSign(StateId state)
    {
        if (state.IsSink)
        {
            return _counts[state.Index];
        }

        var (_, digits, separator) = _automaton[state];
        var loops = new LetterSum(_automaton, next => next == state ? 1 : 0, _budget).Over(digits, _numbers);
        var exits = new LetterSum(_automaton, next => next == state ? 0 : _counts[next.Index], _budget).Over(digits, _numbers);
        return loops == 1 ? FractionsOf(separator.Target) + exits : null;
    }
}
