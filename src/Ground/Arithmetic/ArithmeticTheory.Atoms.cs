using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// Every atom is an upper bound on an unknown of the simplex, and its negation a lower bound. Binary clauses chain the atoms of
// one unknown.
internal sealed partial class ArithmeticTheory
{
    // By literal.
    private Bound?[] _bounds = [];
    private Literal _newestAtom;

    public Literal? Translate(Formula atom) => atom is Atom arithmetic ? Purifier.Translate(arithmetic) : null;

    public LinearTerm? Translate(Primary term) => Purifier.Translate(LinearTerm.Of(term));

    public Bound? BoundOf(Literal literal) => literal.Code < _bounds.Length ? _bounds[literal.Code] : null;

    /// <summary>
    /// The literal for term &lt; 0 if strict, otherwise for term ≤ 0. The term is over variables, not constant.
    /// </summary>
    public Literal BelowZero(LinearTerm term, bool isStrict)
    {
        var isUpper = term.Monomials[0].Coefficient.Sign > 0;
        var scaled = term / (isUpper ? term.Content : -term.Content);
        var limit = new DeltaRational(-scaled.Constant, isStrict == isUpper ? -1 : 0);
        return AtMost(Simplex.UnknownFor(scaled.WithoutConstant), limit).Signed(isUpper);
    }

    /// <summary>The literal for unknown ≤ limit, where the limit is a number or δ below one.</summary>
    public Literal AtMost(Unknown unknown, DeltaRational limit)
    {
        limit = unknown.IsInteger ? new(limit.Floor()) : limit;
        var atoms = unknown.Atoms;
        var place = unknown.FirstAtomFrom(limit);
        if (place < atoms.Count && atoms[place].Value.CompareTo(limit) == 0)
        {
            return atoms[place].Literal;
        }

        var literal = _newestAtom = _sat.NewVariable();
        Growth.Reserve(ref _bounds, literal.Code + 2);
        Growth.Reserve(ref _isExposed, literal.Variable + 1);
        atoms.Insert(place, _bounds[literal.Code] = new(unknown, isUpper: true, limit, literal));
        _bounds[literal.Code + 1] = new(unknown, isUpper: false, limit + (unknown.IsInteger ? new(1) : new(0, 1)), !literal);
        if (place > 0)
        {
            _sat.AddImplication(atoms[place - 1].Literal, literal);
        }

        if (place + 1 < atoms.Count)
        {
            _sat.AddImplication(literal, atoms[place + 1].Literal);
        }

        return literal;
    }
}
