namespace SmtRva.Logic;

/// <summary>Interval arithmetic on terms, under the bounds that some literals put on their sums.</summary>
internal sealed class Ranges
{
    /// <summary>Operators nested deeper than this count as unbounded, which bounds both the recursion and its cost.</summary>
    private const int GreatestDepth = 24;

    private readonly Dictionary<LinearTerm, Interval> _stated = [];
    private readonly Dictionary<Primary, Interval> _known = [];
    private int _depth;

    public Ranges(IEnumerable<Formula> conjuncts)
    {
        foreach (var conjunct in conjuncts)
        {
            if (conjunct.Unsigned is Atom atom && Interval.AllowedBy(conjunct) is { } allowed)
            {
                _stated[atom.Sum] = Stated(atom.Sum).Intersect(allowed);
            }
        }
    }

    /// <summary>What the literals say of this very sum.</summary>
    public Interval Stated(LinearTerm sum) => _stated.GetValueOrDefault(sum);

    /// <summary>The range that follows from the ranges of the term's primaries.</summary>
    public Interval Of(LinearTerm term)
    {
        var range = Interval.Between(term.Constant, term.Constant);
        foreach (var (coefficient, primary) in term.Monomials)
        {
            if (Of(primary) is var part && part is (null, null))
            {
                return part;
            }

            range += coefficient * part;
        }

        return range;
    }

    public Interval Of(Primary primary)
    {
        if (!_known.TryGetValue(primary, out var range))
        {
            _known[primary] = range = FromInside(primary).Intersect(Stated(LinearTerm.Of(primary)));
        }

        return range;
    }

    /// <summary>
    /// The range that follows from the operator and its arguments, leaving out what is stated of the primary itself.
    /// </summary>
    public Interval FromInside(Primary primary)
    {
        var range = (_depth++ < GreatestDepth ? primary : null) switch
        {
            Floor floor => Of(floor.Argument).Floors,
            Remainder remainder => Interval.Between(0, remainder.Modulus - 1),
            Choice choice => Of(choice.Then).Hull(Of(choice.Else)),
            _ => default,
        };
        _depth--;
        return range;
    }
}
