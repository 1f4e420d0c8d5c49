using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The automaton of a <see cref="NumberSet"/>: the binary trie of its bits with equal subtrees shared. That takes time in the
/// length of the vector, and needs no subsets.
/// </summary>
internal sealed class NumberTrie(NumberSet set, Budget budget)
{
    private readonly AutomatonBuilder _builder = new(budget);
    private readonly TripleTable _states = new(budget);

    // Low digits first: the states for a number and no more digits, which are in the set or not, and for all beyond.
    private readonly Diagram[] _ends = new Diagram[2];

    public Automaton Build(Primary track, Encoding encoding)
    {
        var initial = encoding.Order == DigitOrder.HighFirst ? HighFirst() : LowFirst();
        return _builder.Build(encoding, [track], initial.Target);
    }

    private static Diagram Sink(bool accepts) => accepts ? Diagram.Accept : Diagram.Reject;

    private Diagram HighFirst()
    {
        var zero = Looping(AfterPrefix(1), Sink(set.Has(0)));
        return Shared(zero, Diagram.Reject, Sink(set.Has(0)));
    }

    private Diagram AfterPrefix(int number) => number >= set.Length
        ? Sink(set.HasTail)
        : Shared(AfterPrefix(2 * number), AfterPrefix((2 * number) + 1), Sink(set.Has(number)));

    private Diagram LowFirst()
    {
        var beyond = Looping(null, Unless(set.HasTail));
        (_ends[0], _ends[1]) = (Looping(beyond, Unless(false)), Looping(beyond, Unless(true)));
        return AfterSuffix(0, 1);
    }

    private Diagram AfterSuffix(int number, int weight) => weight >= set.Length
        ? _ends[set.Has(number) ? 1 : 0]
        : Shared(AfterSuffix(number, 2 * weight), AfterSuffix(number + weight, 2 * weight), Unless(set.Has(number)));

    /// <summary>A separator with an answer that holds unless the sign is negative.</summary>
    private Diagram Unless(bool accepts) => _builder.Diagrams.Intern(0, Sink(accepts), Diagram.Reject);

    /// <summary>A state that stays on a zero, and on a one too if that leads nowhere else.</summary>
    private Diagram Looping(Diagram? one, Diagram separator)
    {
        var state = Diagram.To(_builder.NewState());
        _builder[state.Target] = new(StateKind.Integer, _builder.Diagrams.Add(0, state, one ?? state), separator);
        return state;
    }

    private Diagram Shared(Diagram zero, Diagram one, Diagram separator)
    {
        budget.Spend();
        var state = new StateId(_states.GetOrAdd(zero.Code, one.Code, separator.Code, _builder.StateCount));
        if (state.Index == _builder.StateCount)
        {
            _builder[_builder.NewState()] = new(StateKind.Integer, _builder.Diagrams.Add(0, zero, one), separator);
        }

        return Diagram.To(state);
    }
}
