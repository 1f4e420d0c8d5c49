using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>A formula read as the definition of an application in it: it holds if that equals the term.</summary>
internal readonly record struct Reading(Application Call, Node Term)
{
    /// <summary>The readings of an equation or an equivalence, each of which says the same as the formula.</summary>
    public static IEnumerable<Reading> Exact(Formula formula, FormulaFactory factory) => formula switch
    {
        Equation equation => OfZero(equation.Difference, factory),
        { Unsigned: Conditional { IsEquivalence: true, Condition: var a, Then: var b } iff } =>
            [.. OfSide(a, b.Signed(formula == iff)), .. OfSide(b, a.Signed(formula == iff))],
        _ => [],
    };

    /// <summary>Those, and for a bound the readings that only just meet it.</summary>
    public static IEnumerable<Reading> Sufficient(Formula formula, FormulaFactory factory) => formula switch
    {
        Inequation bound => OfZero(bound.Difference + (bound.IsStrict ? 1 : 0), factory),
        Not { Operand: Inequation bound } => OfZero(bound.Difference - 1, factory),
        _ => Exact(formula, factory),
    };

    private static IEnumerable<Reading> OfZero(LinearTerm sum, FormulaFactory factory) =>
        factory.Readings<Application>(sum).Select(static pair => new Reading(pair.Side, pair.Term));

    private static Reading[] OfSide(Formula side, Formula other) => side is Predicate call ? [new(call.Application, other)] : [];
}
