using System.Collections.Immutable;
using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Fuzz;

/// <summary>A term as it is written. It has its own evaluation, so that the solver's normal forms are tested too.</summary>
/// <param name="Head">An operator, a binder or a name.</param>
/// <param name="Sort">The sort of the term.</param>
/// <param name="Operands">For a quantifier the variable and the body; for <c>let</c> the name, its value and the body.</param>
internal sealed record Expression(string Head, Sort Sort, params ImmutableArray<Expression> Operands)
{
    /// <summary>The value of a literal, in which a Bool is 0 or 1.</summary>
    public Rational? Value { get; private init; }

    /// <summary>Of a quantifier on an Int, the greatest value of its variable, if that ranges from zero up to one.</summary>
    public int? Last { get; init; }

    /// <summary>Of a quantifier, the terms of its pattern, if it has one.</summary>
    public ImmutableArray<Expression> Pattern { get; init; } = [];

    /// <summary>The term and all that occur in it.</summary>
    public IEnumerable<Expression> Parts => Operands.SelectMany(static operand => operand.Parts).Prepend(this);

    public bool IsQuantified => Head is "forall" or "exists" || Operands.Any(static operand => operand.IsQuantified);

    private bool MayBeZero => Value == 0 || (Head == "ite" && Operands[1..].Any(static branch => branch.MayBeZero));

    private bool IsBinder => Head is "forall" or "exists" or "let";

    public static Expression Literal(Rational value, Sort sort) => new(Printer.Value(value, sort), sort) { Value = value };

    public static Expression Formula(string head, params IEnumerable<Expression> operands) => new(head, Sort.Bool, [.. operands]);

    /// <summary>The name under which <see cref="Evaluate"/> looks for a function's value at some arguments.</summary>
    public static string Entry(string function, Rational[] arguments) => $"{function} {string.Join(' ', arguments)}";

    public bool Mentions(Expression name) => Head == name.Head || Operands.Concat(Pattern).Any(part => part.Mentions(name));

    /// <summary>The value of a term without quantifiers.</summary>
    public Rational Evaluate(ImmutableDictionary<string, Rational> values)
    {
        if (Head == "let")
        {
            return Operands[2].Evaluate(values.SetItem(Operands[0].Head, Operands[1].Evaluate(values)));
        }

        return (Head, Operands.Select(operand => operand.Evaluate(values)).ToArray()) switch
        {
            (_, []) => Value ?? values[Head],
            ("not", [var a]) => Truth(a.IsZero),
            ("and", var all) => Truth(all.All(static a => a.IsOne)),
            ("or", var all) => Truth(all.Any(static a => a.IsOne)),
            ("=>" or "<=", [var a, var b]) => Truth(a <= b),
            ("xor", var all) => all.Count(static a => a.IsOne) % 2,
            ("distinct", var all) => Truth(all.Distinct().Count() == all.Length),
            ("=", [var a, var b]) => Truth(a == b),
            ("<", [var a, var b]) => Truth(a < b),
            (">", [var a, var b]) => Truth(a > b),
            (">=", [var a, var b]) => Truth(a >= b),
            ("is_int", [var a]) => Truth(a.IsInteger),
            ("ite", [var condition, var a, var b]) => condition.IsOne ? a : b,
            ("+", var all) => all.Aggregate(static (a, b) => a + b),
            ("-", [var a, var b]) => a - b,
            ("*", [var a, var b]) => a * b,
            ("mod", [var a, var b]) => a.Mod(b.Abs()),
            ("div", [var a, var b]) => (a - a.Mod(b.Abs())) / b,
            ("abs", [var a]) => a.Abs(),
            ("to_int", [var a]) => a.Floor(),
            ("to_real", [var a]) => a,
            var (function, arguments) => values[Entry(function, arguments)],
        };

        static Rational Truth(bool value) => value ? 1 : 0;
    }

    /// <summary>Well-formed terms of the same sort that are one step simpler, the boldest steps first.</summary>
    public IEnumerable<Expression> Simplifications()
    {
        if (Sort.IsArithmetic && (Value is not { } value || (!value.IsZero && !value.IsOne)))
        {
            yield return Literal(1, Sort);
            yield return Literal(0, Sort);
        }

        if (!Pattern.IsEmpty)
        {
            yield return this with { Pattern = [] };
        }

        if (Head is "and" or "or" or "distinct" && Operands.Length > 2)
        {
            foreach (var index in Enumerable.Range(0, Operands.Length))
            {
                yield return this with { Operands = Operands.RemoveAt(index) };
            }
        }

        var first = IsBinder ? 1 : 0;
        var closed = Operands[first..].Where(operand => !(IsBinder && operand.Mentions(Operands[0])));
        foreach (var operand in closed.Where(operand => operand.Sort == Sort))
        {
            yield return operand;
        }

        for (var index = first; index < Operands.Length; index++)
        {
            var isDivisor = Head is "div" or "mod" && index == 1;
            foreach (var simpler in Operands[index].Simplifications().Where(simpler => !(isDivisor && simpler.MayBeZero)))
            {
                yield return this with { Operands = Operands.SetItem(index, simpler) };
            }
        }
    }

    public override string ToString() => Operands switch
    {
        [] => Head,
        [var name, var value, var body] when IsBinder => $"(let (({name} {value})) {body})",
        [var name, var body] when IsBinder => $"({Head} (({name} {name.Sort})) {Annotated(Guarded(name, body))})",
        _ => $"({Head} {string.Join(' ', Operands)})",
    };

    private string Guarded(Expression name, Expression body) =>
        Last is null ? $"{body}" : $"({(Head == "forall" ? "=>" : "and")} (<= 0 {name} {Last}) {body})";

    private string Annotated(string body) => Pattern.IsEmpty ? body : $"(! {body} :pattern ({string.Join(' ', Pattern)}))";
}
