using System.Numerics;

namespace SmtRva.Logic;

/// <summary>Everywhere that one variable stands in the body of a block.</summary>
internal sealed class Occurrences(Variable variable)
{
    public Variable Variable { get; } = variable;

    public List<Use> Atoms { get; } = [];

    /// <summary>The floors, remainders and choices in whose arguments it stands directly.</summary>
    public List<Primary> Operators { get; } = [];

    /// <summary>The sums of those atoms and the arguments of those operators, in an order that all variables share.</summary>
    public List<LinearTerm> Terms { get; } = [];

    /// <summary>For a Bool, what the body wants of it.</summary>
    public Polarity Polarity { get; set; }

    public bool IsInt => Variable.Sort == Sort.Int;

    /// <summary>The atoms other than congruences.</summary>
    public List<Use> Comparisons => Atoms.FindAll(static use => use.Atom is not Congruence);

    /// <summary>
    /// For each congruence, remainder and floor, the least whole step of the variable that passes through it evenly.
    /// </summary>
    public IEnumerable<BigInteger> Steps => Atoms.Select(static Node (use) => use.Atom).Concat(Operators).Select(StepOf);

    /// <summary>
    /// A step of the variable that its congruences and remainders do not notice; null if it is in another operator.
    /// </summary>
    public BigInteger? Period =>
        Operators.TrueForAll(static operation => operation is Remainder) ? Steps.Aggregate(BigInteger.One, Integers.Lcm) : null;

    /// <summary>Whether the variable stands in the sum only directly, so that the atom can be solved for it.</summary>
    public bool IsSolvable(Atom atom) =>
        !atom.Sum.Primaries.Any(primary => primary != Variable && primary.Mentions(Variable));

    /// <summary>Whether the sum's other mentions of the variable are inside remainders.</summary>
    public bool IsBesidePeriodic(Atom atom) =>
        atom.Sum.Primaries.All(primary => primary is Logic.Variable or Remainder || !primary.Mentions(Variable));

    /// <summary>Whether the two variables only ever stand together, in one combination.</summary>
    public bool IsProportionalTo(Occurrences other) =>
        other.Terms.SequenceEqual(Terms) && Terms.TrueForAll(term => RatioTo(other, term) == RatioTo(other, Terms[0]));

    /// <summary>The other's coefficient in a term over this one's.</summary>
    public Rational RatioTo(Occurrences other, LinearTerm term) =>
        term.CoefficientOf(other.Variable) / term.CoefficientOf(Variable);

    private BigInteger StepOf(Node node) => node switch
    {
        Congruence atom => (atom.Sum.CoefficientOf(Variable) / atom.Modulus).Denominator,
        Remainder remainder => (remainder.Dividend.CoefficientOf(Variable) / remainder.Modulus).Denominator,
        Floor floor => floor.Argument.CoefficientOf(Variable).Denominator,
        _ => BigInteger.One,
    };
}
