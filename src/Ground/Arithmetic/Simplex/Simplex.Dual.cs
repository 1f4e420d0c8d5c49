using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// Without an objective every dual pivot is degenerate, and on a dense problem a long repair wanders at random. So a repair
// that drags on invents one: each unknown gets a reluctance to leave its bound, and the pivots follow the dual simplex method
// (Lemke, 1954), taking the most distant bound first. Reluctances only choose among legal pivots, so they may be rough.
internal sealed partial class Simplex
{
    /// <summary>Leaves a reluctance room to shrink and to grow by a factor of some ten thousand.</summary>
    private const long FirstReluctance = 1 << 18;
    private const long GreatestReluctance = uint.MaxValue;

    private Buffer<Bound> _violated;

    /// <summary>The violated bound that is farthest from the present point, by the sizes of its coefficients.</summary>
    private Bound? FarthestViolation()
    {
        (Bound? Bound, Rational Distance) farthest = default;
        for (_violated.Count = 0; FirstViolation() is { } bound;)
        {
            _violated.Add(bound);
            var distance = Roughly(bound.Unknown.Value.Real) - Roughly(bound.Value.Real);
            distance = distance.Abs() / (1L << bound.Unknown.Scale);
            farthest = farthest.Bound is null || distance > farthest.Distance ? (bound, distance) : farthest;
        }

        foreach (var bound in _violated.Items)
        {
            _suspects.Add(bound.Unknown.Index);
        }

        Tableau.Ticks += 40 * _violated.Count;
        return farthest.Bound;

        // In units of 2⁻¹⁶, which spares the comparisons the gcds of big denominators.
        static Rational Roughly(Rational value) =>
            value.IsSmall ? (value * 65536).Floor() : (value.Numerator << 16) / value.Denominator;
    }

    /// <summary>The dual ratio test: of the unknowns with room, the one with the least reluctance for its effect.</summary>
    private Unknown? ChooseLeastReluctant(Row row, Unknown basic, bool raise)
    {
        var risesIfPositive = RisesIfPositive(row, basic, raise);
        (Unknown? Unknown, long Reluctance, long Effect) best = default;
        Tableau.Ticks += (row.IsNarrow ? 16 : 100) * row.Count;
        for (var position = 0; position < row.Count; position++)
        {
            var candidate = Tableau[row.Unknowns[position]];
            if (candidate != basic && HasRoom(candidate, rising: row.IsPositive(position) == risesIfPositive))
            {
                var (reluctance, effect) = (ReluctanceOf(candidate), row.Magnitude(position));
                var order = (reluctance * best.Effect).CompareTo(best.Reluctance * effect);
                best = order < 0 || (order == 0 && effect > best.Effect) ? (candidate, reluctance, effect) : best;
            }
        }

        for (var position = 0; position < row.Count && best.Unknown is not null; position++)
        {
            var unknown = Tableau[row.Unknowns[position]];
            var change = best.Reluctance * row.Magnitude(position) / best.Effect;
            var reluctance = unknown == basic ? change
                : ReluctanceOf(unknown) + (HasRoom(unknown, row.IsPositive(position) == risesIfPositive) ? -change : change);
            unknown.Reluctance = (_repair, Math.Clamp(reluctance, 0, GreatestReluctance));
        }

        return best.Unknown;
    }

    private long ReluctanceOf(Unknown unknown)
    {
        if (unknown.Reluctance.Repair != _repair || unknown.Reluctance.Value == 0)
        {
            var isFresh = unknown.Reluctance.Repair != _repair;
            var first = (FirstReluctance + _dice.Next((uint)FirstReluctance)) >> Math.Min(unknown.Scale, 12);
            unknown.Reluctance = (_repair, unknown.TightBound() is null ? 0 : isFresh ? first : 1 + (first >> 4));
        }

        return unknown.Reluctance.Value;
    }
}
