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
