using System.Numerics;

namespace SmtRva.Logic;

[Flags]
internal enum Polarity
{
    None = 0,
    Positive = 1,
    Negative = 2,
    Both = Positive | Negative,
}

/// <summary>An atom in which a variable stands directly, with that variable's coefficient.</summary>
/// <param name="Atom">The atom.</param>
/// <param name="Coefficient">Not zero.</param>
/// <param name="Polarity">Whether the body wants the atom true, false, or both in different places.</param>
/// <param name="IsInner">Whether the atom also stands under an inner quantifier.</param>
/// <param name="IsConjunct">Whether the atom or its negation is a conjunct of the body, and stands nowhere else.</param>
internal readonly record struct Use(Atom Atom, Rational Coefficient, Polarity Polarity, bool IsInner, bool IsConjunct)
{
    /// <summary>The atom with the sign that the body wants. Only for a single polarity.</summary>
    public Formula Literal => Atom.Signed(Polarity == Polarity.Positive);

    /// <summary>1 if a greater value of the variable can only help, -1 if a smaller one, and otherwise 0.</summary>
    public int Direction => (Atom, Polarity) switch
    {
        (Inequation, Polarity.Positive) => -Coefficient.Sign,
        (Inequation, Polarity.Negative) => Coefficient.Sign,
        _ => 0,
    };

    /// <summary>Whether an inequation's literal is false where its two sides are equal.</summary>
    public bool IsStrict => Atom is Inequation { Sum.HasReal: true } atom && atom.IsStrict == (Polarity == Polarity.Positive);

    /// <summary>
    /// The value of the variable at which the two sides are equal; for a negated bound on integers, the first true one.
    /// </summary>
    public LinearTerm Boundary(Variable variable)
    {
        var gap = Atom is Inequation { Sum.HasReal: false } && Polarity == Polarity.Negative ? 1 : 0;
        return (Atom.Difference.Without(variable) - gap) / -Coefficient;
    }
}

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
