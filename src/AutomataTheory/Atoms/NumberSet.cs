using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// A set of natural numbers as a vector of bits, beyond which it has all numbers or none. Its automaton is the binary trie of
/// the bits with equal subtrees shared, which takes time in the length of the vector and needs no subsets.
/// </summary>
internal sealed class NumberSet
{
    /// <summary>The trie of so many bits takes about a second.</summary>
    private const int MostBits = 1 << 26;

    private readonly ulong[] _words;
    private readonly bool _hasTail;

    private NumberSet(long bits, bool hasTail, Budget budget) =>
        (_words, _hasTail) = (budget.Allocate<ulong>((bits / 64) + 1), hasTail);

    public int Length => 64 * _words.Length;

    /// <summary>
    /// The sums of step·k, where each k runs from zero to its count, or null if they need too long a vector. The steps that have
    /// no count run without end, and are coprime.
    /// </summary>
    public static NumberSet? OfSums(IReadOnlyList<(BigInteger Step, BigInteger? Count)> summands, Budget budget)
    {
        // The last gap that coprime steps leave is below the square of their total. Bounded sums that reach further are
        // regular enough for the subset construction.
        var total = summands.Aggregate(BigInteger.Zero, static (sum, summand) => sum + summand.Step);
        var reach = summands.Aggregate(BigInteger.Zero, static (sum, summand) => sum + (summand.Step * (summand.Count ?? 1)));
        var ray = summands.Where(static summand => summand.Count is null).Min(static BigInteger? (summand) => summand.Step);
        for (var bits = reach; bits <= BigInteger.Min(4 * total * total, MostBits); bits *= 2)
        {
            var set = new NumberSet((long)bits, ray is not null, budget);
            set._words[0] = 1;
            foreach (var (step, count) in summands)
            {
                set.AddMultiples((long)step, (long)(count ?? set.Length / step), budget);
            }

            // A whole step of members goes on for ever.
            budget.Spend((long)(ray ?? 0) / 16);
            if (ray is null || Enumerable.Range(set.Length - (int)ray, (int)ray).All(set.Has))
            {
                return set;
            }
        }

        return null;
    }

    /// <summary>The minimal automaton of the set on an Int track.</summary>
    public Automaton ToAutomaton(Primary track, Encoding encoding, Budget budget) =>
        Minimisation.Of(new Trie(this, budget).Build(track, encoding), budget);

    private bool Has(int number) => number < Length ? ((_words[number >> 6] >> number) & 1) == 1 : _hasTail;

    /// <summary>Adds each multiple of the step up to a count, by doubling the multiples that are covered.</summary>
    private void AddMultiples(long step, long count, Budget budget)
    {
        for (long covered = 0, more; covered < count; covered += more)
        {
            budget.Spend(2 + (_words.Length / 32));
            more = Math.Min(covered + 1, count - covered);
            AddShifted((int)(step * more / 64), (int)(step * more % 64));
        }
    }

    /// <summary>Goes from the top down, so that every word is read before it is written.</summary>
    private void AddShifted(int words, int bits)
    {
        var (top, lanes) = (_words.Length, Vector<ulong>.Count);
        for (; top - lanes > words; top -= lanes)
        {
            var from = top - lanes - words;
            var shifted = (new Vector<ulong>(_words, from) << bits) | (new Vector<ulong>(_words, from - 1) >>> 1 >>> (63 - bits));
            (new Vector<ulong>(_words, top - lanes) | shifted).CopyTo(_words, top - lanes);
        }

        while (--top >= words)
        {
            _words[top] |= (_words[top - words] << bits) | (top > words ? _words[top - words - 1] >> 1 >> (63 - bits) : 0);
        }
    }

    private sealed class Trie(NumberSet set, Budget budget)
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
            ? Sink(set._hasTail)
            : Shared(AfterPrefix(2 * number), AfterPrefix((2 * number) + 1), Sink(set.Has(number)));

        private Diagram LowFirst()
        {
            var beyond = Looping(null, Unless(set._hasTail));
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
}
