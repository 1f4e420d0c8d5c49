using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Domains;

// An atom on one number is made of its bounds. Any other gets a literal, which guards a constraint in each polarity that is
// needed. A long sum is cut into a tree of partial sums (Tamura, Taga, Kitagawa and Banbara, Constraints 2009), on which the
// search can learn what would take it exponentially many clauses on the summands (Abío and Stuckey, CP 2012).
internal sealed partial class DomainTheory
{
    /// <summary>A number with more values gets no literal for each.</summary>
    private const int MostValues = Thresholds.AreLow ? 8 : 256;

    /// <summary>A sum is cut up if it has so many summands, and yet so few values.</summary>
    private const int LongSum = Thresholds.AreLow ? 4 : 32, NarrowSum = 1024;

    /// <summary>Lifting an atom to the branches of an ite can multiply the size, so each term pays for only so many.</summary>
    private const int LiftsPerTerm = 20;

    private readonly Dictionary<int, (LinearTerm Term, bool IsStrict, bool IsEquation)> _atoms = [];
    private readonly Dictionary<View, Values> _values = [];
    private readonly HashSet<Choice> _lifted = [];
    private long _lifts;

    public Literal? Translate(Formula atom) => atom switch
    {
        Atom { Sum.Monomials: [(var factor, Choice choice)] } on when MayLift(choice) => _core.Circuit.Ite(
            _core.Encoder.LiteralOf(choice.Condition),
            _core.Encoder.LiteralOf(_core.Factory.WithSum(on, factor * choice.Then)),
            _core.Encoder.LiteralOf(_core.Factory.WithSum(on, factor * choice.Else))),
        Inequation inequation => BelowZero(Purify(inequation.Difference), inequation.IsStrict),
        Congruence congruence => BelowZero(RemainderOf(Purify(congruence.Difference), congruence.Modulus), isStrict: false),
        _ => IsZero(Purify(((Equation)atom).Difference)),
    };

    public void Attend(Literal literal)
    {
        if (Sat.IsFact(!literal) || !_atoms.TryGetValue(literal.Variable, out var atom))
        {
            return;
        }

        if (!atom.IsEquation)
        {
            Require(literal, literal.IsNegated ? -atom.Term : atom.Term, atom.IsStrict != literal.IsNegated);
        }
        else if (!literal.IsNegated)
        {
            RequireZero(literal, atom.Term);
        }
        else
        {
            RequireNonzero(literal, atom.Term);
        }
    }

    private bool MayLift(Choice choice)
    {
        _lifted.Add(choice);
        return ++_lifts <= LiftsPerTerm * _lifted.Count;
    }

    private Literal NewAtom(LinearTerm term, bool isStrict, bool isEquation)
    {
        var literal = Sat.NewVariable();
        _atoms[literal.Variable] = (term, isStrict, isEquation);
        return literal;
    }

    private Literal IsZero(LinearTerm term) => term.Monomials.Length > 1
        ? NewAtom(term, isStrict: false, isEquation: true)
        : _core.Circuit.And(BelowZero(term, isStrict: false), BelowZero(-term, isStrict: false));

    private Literal BelowZero(LinearTerm term, bool isStrict)
    {
        if (term.Monomials.Length > 1)
        {
            return NewAtom(term, isStrict, isEquation: false);
        }

        var (summands, limit) = Normalise(term, isStrict);
        return summands is [var only] ? _bounds.AtLeast(-only.View, -limit) : Literal.True.Signed(limit >= 0);
    }

    /// <summary>Term ≤ 0, or term &lt; 0, as Σ summands ≤ limit with coprime weights.</summary>
    private (Summand[] Summands, long Limit) Normalise(LinearTerm term, bool isStrict)
    {
        term = term.IsConstant ? term : term / term.Content;
        var (summands, size) = (new Summand[term.Monomials.Length], Rational.Zero);
        for (var place = 0; place < summands.Length; place++)
        {
            var (coefficient, primary) = term.Monomials[place];
            var view = ViewOf(coefficient, primary);
            summands[place] = new(Word(coefficient.Abs()), view);
            size += coefficient.Abs() * (Math.Abs(_bounds.Least[view.Code]) + _bounds.Width(view));
        }

        // A limit beyond all values of the sum may as well be just beyond.
        var limit = isStrict ? (-term.Constant).Ceiling() - 1 : (-term.Constant).Floor();
        Word(size);
        return (summands, Word(Rational.Max(-size - 1, Rational.Min(limit, size))));
    }

    private void RequireZero(Literal guard, LinearTerm term)
    {
        Require(guard, term, isStrict: false);
        Require(guard, -term, isStrict: false);
    }

    private void RequireNonzero(Literal guard, LinearTerm term)
    {
        var (summands, total) = Normalise(term, isStrict: false);
        if (summands is [(1, var first), (1, var second)] && Math.Max(_bounds.Width(first), _bounds.Width(second)) < MostValues
            && -term.Constant == total * term.Content)
        {
            _propagators.AddDisequality(guard, ValuesOf(first), ValuesOf(second), total);
            return;
        }

        Literal below = BelowZero(term, isStrict: true), above = BelowZero(-term, isStrict: true);
        Sat.AddClause(!guard, below, above);
        _core.Relevance.Schedule([below, above]);
    }

    private Values ValuesOf(View view)
    {
        if (!_values.TryGetValue(view, out var values))
        {
            var (least, literals) = (_bounds.Least[view.Code], new Literal[_bounds.Width(view) + 1]);
            _core.Encoder.Budget.Record(Encoder.WorkPerNode * literals.Length);
            for (var index = 0; index < literals.Length; index++)
            {
                literals[index] = _core.Circuit.And(_bounds.AtLeast(view, least + index), _bounds.AtLeast(-view, -least - index));
            }

            _core.Relevance.Schedule(literals);
            _values[view] = values = new(view, least, literals);
        }

        return values;
    }

    /// <summary>Adds that the guard implies term ≤ 0, or term &lt; 0.</summary>
    private void Require(Literal guard, LinearTerm term, bool isStrict)
    {
        var (summands, limit) = Normalise(term, isStrict);
        _core.Encoder.Budget.Record(Encoder.WorkPerNode + (8 * summands.Length));
        if (!IsTooLarge)
        {
            Require(guard, summands, limit);
        }
    }

    /// <summary>Adds that the guard implies Σ summands ≤ limit: as nothing, a clause, or a propagator.</summary>
    private void Require(Literal guard, Summand[] summands, long limit)
    {
        var (slack, span, lightest, heaviest) = (limit, 0L, long.MaxValue, 0L);
        foreach (var (weight, view) in summands)
        {
            slack -= weight * _bounds.Least[view.Code];
            span += weight * _bounds.Width(view);
            if (_bounds.Width(view) > 0)
            {
                (lightest, heaviest) = (Math.Min(lightest, weight), Math.Max(heaviest, weight));
            }
        }

        if (span <= slack)
        {
            return;
        }

        if (slack < 0 || span - lightest <= slack)
        {
            // Only the greatest values together are too much, or else all are.
            Sat.AddClause([!guard, .. summands.Where(_ => slack >= 0).Select(s => IsBelowGreatest(s.View))]);
            return;
        }

        var isCut = summands.Length >= LongSum && span <= NarrowSum && slack > heaviest;
        _propagators.AddInequality(guard, isCut ? Halves([.. summands.OrderBy(s => _places[s.View.Variable])]) : summands, limit);

        Literal IsBelowGreatest(View view) => _bounds.AtLeast(-view, _bounds.Least[(-view).Code] + 1);
    }

    /// <summary>Two summands, each at least one half of a sum.</summary>
    private Summand[] Halves(Summand[] summands) =>
        [Cover(summands[..(summands.Length / 2)]), Cover(summands[(summands.Length / 2)..])];

    private Summand Cover(Summand[] summands)
    {
        if (summands is [var only])
        {
            return only;
        }

        var halves = Halves(summands);
        var least = halves.Sum(half => half.Weight * _bounds.Least[half.View.Code]);
        var cover = NewView(least, least + halves.Sum(half => half.Weight * _bounds.Width(half.View)));
        _numbers.Items[^1].Last = long.MinValue;
        _propagators.AddInequality(Literal.True, [.. halves, new(1, -cover)], 0);
        return new(1, cover);
    }
}
