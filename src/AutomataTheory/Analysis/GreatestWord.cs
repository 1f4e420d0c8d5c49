using System.Diagnostics;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The supremum of a set of numbers, read off its automaton. The greatest integer part is found by dynamic programming over
/// the lengths of words, in either digit order. The fraction then takes a one wherever it can, which ends in a loop; the
/// supremum is attained if that word is accepted and is not a don't-care word.
/// </summary>
internal sealed class GreatestWord
{
    private readonly Automaton _automaton;
    private readonly Budget _budget;

    // For each state that words of the current length reach, the greatest number that one of them spells.
    private Dictionary<StateId, BigInteger> _layer;
    private int _length;

    private GreatestWord(Automaton automaton, Budget budget) =>
        (_automaton, _budget, _layer) = (automaton, budget, new() { [automaton.Initial] = 0 });

    private bool IsHighFirst => _automaton.Encoding.Order == DigitOrder.HighFirst;

    /// <summary>
    /// The least upper bound of a set that is not empty and has no other track. The value is null if there is none.
    /// </summary>
    public static (Rational? Value, bool IsAttained) Of(Automaton set, Variable track, FormulaFactory factory, Budget budget)
    {
        Debug.Assert(!set.IsEmpty && set.Tracks.All(other => other == track), "The set has numbers, and nothing else.");
        var negatives = AtomConstruction.Of((Atom)factory.BelowZero(LinearTerm.Of(track), isStrict: true), set.Encoding, budget);
        var others = Product.Of(set, negatives, Connective.Difference, budget);
        if (others.IsEmpty)
        {
            return new GreatestWord(set, budget).AmongShortest();
        }

        return new Cardinality(others, budget, countsFractions: false).Total is null
            ? (null, false)
            : new GreatestWord(others, budget).AmongAll();
    }

    /// <summary>Of negative numbers, one that needs more digits is less.</summary>
    private (Rational? Value, bool IsAttained) AmongShortest()
    {
        do
        {
            Advance();
        }
        while (!IntegerParts().Any());

        return Greatest();
    }

    /// <summary>With finitely many integer parts, the layers stop changing once further digits are only padding.</summary>
    private (Rational? Value, bool IsAttained) AmongAll()
    {
        Advance();
        while (Advance())
        {
        }

        return Greatest();
    }

    /// <summary>Reads one more digit, and says whether that changed the layer.</summary>
    private bool Advance()
    {
        var (previous, next) = (_layer, new Dictionary<StateId, BigInteger>());
        var weight = !IsHighFirst ? BigInteger.One << _length : _length == 0 ? BigInteger.MinusOne : BigInteger.One;
        foreach (var (state, value) in previous)
        {
            _budget.Spend(10 + (_length / 128));
            var shifted = IsHighFirst ? 2 * value : value;
            Offer(Follow(_automaton[state].Digits, false), shifted);
            Offer(Follow(_automaton[state].Digits, true), shifted + weight);
        }

        (_layer, _length) = (next, _length + 1);
        return next.Count != previous.Count || !next.All(previous.Contains);

        void Offer(StateId state, BigInteger value)
        {
            if (state != StateId.Reject && !(next.TryGetValue(state, out var known) && known >= value))
            {
                next[state] = value;
            }
        }
    }

    private IEnumerable<(BigInteger Value, StateId State)> IntegerParts() => _layer
        .SelectMany(entry => new (BigInteger Value, StateId State)[]
        {
            (entry.Value, Follow(_automaton[entry.Key].Separator, false)),
            (entry.Value - (IsHighFirst ? 0 : BigInteger.One << _length), Follow(_automaton[entry.Key].Separator, true)),
        })
        .Where(static part => part.State != StateId.Reject);

    private (Rational? Value, bool IsAttained) Greatest()
    {
        var (whole, state) = IntegerParts().MaxBy(static part => part.Value);
        if (!_automaton.HasReal)
        {
            return (whole, true);
        }

        var (fraction, places) = (BigInteger.Zero, new Dictionary<StateId, int>());
        while (places.TryAdd(state, places.Count))
        {
            _budget.Spend(4 + (places.Count / 256));
            var isOne = Follow(_automaton[state].Digits, true) != StateId.Reject;
            (fraction, state) = ((2 * fraction) + (isOne ? 1 : 0), Follow(_automaton[state].Digits, isOne));
        }

        var (stem, period) = (places[state], places.Count - places[state]);
        var ones = (BigInteger.One << period) - 1;
        var value = whole + (((fraction >> period) + Rational.Of(fraction & ones, ones)) / (BigInteger.One << stem));
        return (value, (fraction & ones) != ones && _automaton[state].Kind == StateKind.Accepting);
    }

    private StateId Follow(Diagram diagram, bool digit) => _automaton.Follow(diagram, [digit]);
}
