using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>A set of natural numbers as a vector of bits, beyond which it has all numbers or none.</summary>
internal sealed class NumberSet
{
    /// <summary>The trie of so many bits takes about a second.</summary>
    private const int MostBits = 1 << 26;

    private readonly ulong[] _words;

    private NumberSet(long bits, bool hasTail, Budget budget) =>
        (_words, HasTail) = (budget.Allocate<ulong>((bits / 64) + 1), hasTail);

    public int Length => 64 * _words.Length;

    /// <summary>Whether it has the numbers beyond the vector.</summary>
    public bool HasTail { get; }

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

    public bool Has(int number) => number < Length ? ((_words[number >> 6] >> number) & 1) == 1 : HasTail;

    /// <summary>The minimal automaton of the set on an Int track.</summary>
    public Automaton ToAutomaton(Primary track, Encoding encoding, Budget budget) =>
        Minimisation.Of(new NumberTrie(this, budget).Build(track, encoding), budget);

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
}
