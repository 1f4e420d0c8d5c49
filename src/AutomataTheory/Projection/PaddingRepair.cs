using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// After a projection, a vector may be accepted only in encodings long enough for its witness (section 4 of the paper).
/// The repair lets the sign letter stand for any number of copies of itself. In a minimal automaton one more copy of a
/// sign changes no state, so the subsets only grow with each copy, and the repair is their limit.
/// </summary>
internal sealed class PaddingRepair(Powerset powerset, Budget budget)
{
    private readonly DiagramBuilder _diagrams = powerset.Builder.Diagrams;
    private readonly TripleTable _composed = new(budget), _interned = new(budget);

    /// <summary>High digits first: the transitions of an initial state that reads its letter many times.</summary>
    public State RepairInitial(StateId initial)
    {
        var (previous, digits) = (Diagram.To(initial), Interned(powerset.Digits(initial)));
        Func<StateId, Diagram> step = state => Interned(powerset.Digits(state));
        while (digits != previous)
        {
            (previous, digits) = (digits, Compose(digits, step));
        }

        var zero = digits;
        while (!zero.IsLeaf)
        {
            zero = _diagrams[zero].Low;
        }

        return new(StateKind.Integer, digits, powerset.Separator(zero.Target));
    }

    /// <summary>Low digits first: each separator, which carries the sign, may read that sign as digits beforehand.</summary>
    public void RepairSeparators(ReadOnlySpan<StateId> states)
    {
        var builder = powerset.Builder;
        Func<StateId, Diagram> separatorOf = state => builder[state].Separator;
        foreach (var state in states)
        {
            builder[state] = builder[state] with { Separator = Interned(builder[state].Separator) };
        }

        for (var changed = true; changed;)
        {
            changed = false;
            _composed.Reset(states.Length);

            // Going backwards settles a chain of states in one pass.
            for (var index = states.Length - 1; index >= 0; index--)
            {
                var state = builder[states[index]];
                var separator = Compose(state.Digits, separatorOf);
                changed |= separator != state.Separator;
                builder[states[index]] = state with { Separator = separator };
            }
        }
    }

    /// <summary>The one copy of a diagram that can be compared, as the search for a limit must.</summary>
    private Diagram Interned(Diagram diagram)
    {
        if (diagram.IsLeaf)
        {
            return diagram;
        }

        if (!_interned.TryGet(diagram.Code, 0, 0, out var code))
        {
            budget.Spend(2);
            var (track, low, high) = _diagrams[diagram];
            code = _interned.GetOrAdd(diagram.Code, 0, 0, _diagrams.Intern(track, Interned(low), Interned(high)).Code);
        }

        return new(code);
    }

    /// <summary>The diagram that reads each letter twice: in the first diagram, then in that of the state reached.</summary>
    private Diagram Compose(Diagram first, Func<StateId, Diagram> second)
    {
        if (first.IsLeaf)
        {
            return second(first.Target);
        }

        if (!_composed.TryGet(first.Code, 0, 0, out var code))
        {
            budget.Spend(3);
            var (track, low, high) = _diagrams[first];
            code = _diagrams.Select(track, Compose(low, second), Compose(high, second)).Code;
            _composed.GetOrAdd(first.Code, 0, 0, code);
        }

        return new(code);
    }
}
