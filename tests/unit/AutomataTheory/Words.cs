using System.Numerics;
using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Tests.AutomataTheory;

/// <summary>Spells points by long division, independently of the automata.</summary>
internal static class Words
{
    /// <summary>The encodings of a point: every spelling that counts, each at three lengths from the shortest.</summary>
    public static IEnumerable<Lasso> Of(Model point, Automaton automaton)
    {
        Variable[] tracks = [.. automaton.Tracks.Cast<Variable>()];
        IEnumerable<Spelling[]> combinations = [[]];
        foreach (var track in tracks)
        {
            combinations = [.. combinations.SelectMany(
                c => SpellingsOf(track, point, automaton.Encoding).Select(Spelling[] (s) => [.. c, s]))];
        }

        return combinations
            .SelectMany(c => Enumerable.Range(0, 3).Select(padding => Spell(c, padding, automaton.Encoding.Order)));
    }

    public static bool IsAcceptedBy(this Lasso word, Automaton automaton)
    {
        var state = word.Digits.Aggregate(automaton.Initial, Step);
        state = word.Stem.Aggregate(automaton.Follow(automaton[state].Separator, word.Separator), Step);
        var seen = new HashSet<StateId>();
        while (seen.Add(state))
        {
            state = word.Loop.Aggregate(state, Step);
        }

        return automaton[state].Kind == StateKind.Accepting;

        StateId Step(StateId from, bool[] letter) => automaton.Follow(automaton[from].Digits, letter);
    }

    private static IEnumerable<Spelling> SpellingsOf(Variable track, Model point, Encoding encoding)
    {
        var value = track.Sort == Sort.Bool ? -point[track] : point[track];
        yield return new(value.Floor().Numerator, value - value.Floor(), EndsInOnes: false);
        if (track.Sort == Sort.Real && encoding.Spellings == Spellings.Both && value.Denominator.IsPowerOfTwo)
        {
            yield return new(value.Ceiling().Numerator - 1, value - value.Ceiling() + 1, EndsInOnes: true);
        }
    }

    private static Lasso Spell(Spelling[] numbers, int padding, DigitOrder order)
    {
        var length = numbers.Select(static n => (int)n.Whole.GetBitLength()).DefaultIfEmpty().Max() + 1 + padding;
        var lowFirst =
            Enumerable.Range(0, length).Select(bit => Array.ConvertAll(numbers, n => !(n.Whole >> bit).IsEven)).ToList();
        var (rests, fraction, seen) =
            (Array.ConvertAll(numbers, static n => n.Fraction), new List<bool[]>(), new List<Rational[]>());
        while (!seen.Exists(earlier => earlier.SequenceEqual(rests)))
        {
            seen.Add(rests);
            fraction.Add([.. rests.Select((rest, track) => numbers[track].EndsInOnes ? rest * 2 > 1 : rest * 2 >= 1)]);
            rests = [.. rests.Select((rest, track) => (rest * 2) - (fraction[^1][track] ? 1 : 0))];
        }

        var loop = seen.FindIndex(earlier => earlier.SequenceEqual(rests));
        var digits = order == DigitOrder.LowFirst ? lowFirst[..^1] : [.. Enumerable.Reverse(lowFirst)];
        return new(digits, lowFirst[^1], fraction[..loop], fraction[loop..]);
    }

    private readonly record struct Spelling(BigInteger Whole, Rational Fraction, bool EndsInOnes);
}
