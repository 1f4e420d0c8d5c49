using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Adds up, over all letters, a weight of the state that each leads to, in time linear in the diagram. This is Bryant's count
/// of satisfying assignments (IEEE TC, 1986) with weights at the leaves. Null is infinity.
/// </summary>
internal sealed class LetterSum(Automaton automaton, Func<StateId, BigInteger?> weightOf, Budget budget)
{
    private readonly Dictionary<Diagram, BigInteger?> _sums = [];

    /// <summary>The sum over the letters on so many of the tracks, which include all that the diagram tests.</summary>
    public BigInteger? Over(Diagram diagram, int tracks) => OverAllTracks(diagram) >> (automaton.Tracks.Length - tracks);

    private BigInteger? OverAllTracks(Diagram diagram)
    {
        if (diagram.IsLeaf)
        {
            return weightOf(diagram.Target) << automaton.Tracks.Length;
        }

        if (!_sums.TryGetValue(diagram, out var sum))
        {
            // Neither child depends on this node's track, so each has counted its letters twice.
            _sums[diagram] = sum = (OverAllTracks(automaton[diagram].Low) + OverAllTracks(automaton[diagram].High)) >> 1;
            budget.Spend(6 + ((sum?.GetBitLength() ?? 0) / 512));
        }

        return sum;
    }
}
