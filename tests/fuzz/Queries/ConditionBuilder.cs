using System.Collections.Immutable;
using System.Diagnostics;
using SmtRva.Logic;
using Number = SmtRva.Expression;
using Scope = System.Collections.Immutable.ImmutableDictionary<string, SmtRva.Expression>;

namespace SmtRva.Fuzz;

/// <summary>
/// Builds a formula with the library's operators. A quantifier takes the symbol of a constant or of another quantifier wherever
/// that captures nothing. No script can say this, since each binder that is read gets a variable of its own.
/// </summary>
internal sealed class ConditionBuilder(ImmutableArray<Expression> constants, int seed) : Chooser(seed)
{
    private readonly List<Symbol> _symbols = [.. constants.Select(static constant => SymbolFor(constant.Head, constant.Sort))];

    public Condition Of(Expression formula) =>
        Of(formula, _symbols.Take(constants.Length).ToImmutableDictionary(static s => s.Name, static Number (s) => s));

    private static Symbol SymbolFor(string name, Sort sort) =>
        sort.IsBool ? Symbol.Bool(name) : sort.IsInt ? Symbol.Int(name) : Symbol.Real(name);

    private Condition Of(Expression formula, Scope scope)
    {
        Condition Part(Expression part) => Of(part, scope);
        Number Value(Expression part) => ValueOf(part, scope);
        return (formula.Head, formula.Operands) switch
        {
            ("forall" or "exists", [var name, var body]) => Quantified(formula.Head == "forall", name, body, scope),
            ("let", [var name, var value, var body]) => Of(body, scope.SetItem(name.Head, Value(value))),
            (_, []) => Value(formula) is Symbol flag ? Condition.IsTrue(flag) : Value(formula).EqualTo(1),
            ("not", [var a]) => !Part(a),
            ("and", var all) => Condition.All(all.Select(Part)),
            ("or", var all) => Condition.Any(all.Select(Part)),
            ("=>", [var a, var b]) => Part(a).Implies(Part(b)),
            ("xor", var all) => all.Select(Part).Aggregate(static (a, b) => a ^ b),
            ("ite", [var test, var a, var b]) when Part(test) is var holds => (holds & Part(a)) | (!holds & Part(b)),
            ("=", [{ Sort.IsBool: true } a, var b]) => !(Part(a) ^ Part(b)),
            ("=", [var a, var b]) => Value(a).EqualTo(Value(b)),
            ("distinct", [var a, var b]) => !Value(a).EqualTo(Value(b)),
            ("<", [var a, var b]) => Value(a) < Value(b),
            ("<=", [var a, var b]) => Value(a) <= Value(b),
            (">", [var a, var b]) => Value(a) > Value(b),
            (">=", [var a, var b]) => Value(a) >= Value(b),
            ("is_int", [var a]) => Value(a).Mod(1).EqualTo(0),
            _ => throw new UnreachableException(formula.Head),
        };
    }

    /// <summary>A Bool is 0 or 1.</summary>
    private Number ValueOf(Expression term, Scope scope)
    {
        Number Value(Expression part) => ValueOf(part, scope);
        return (term.Head, term.Operands) switch
        {
            (_, []) => term.Value is { } value ? new Fraction(value) : scope[term.Head],
            _ when term.Sort.IsBool => Of(term, scope).Choose(1, 0),
            ("ite", [var test, var a, var b]) => Of(test, scope).Choose(Value(a), Value(b)),
            ("+", var all) => all.Select(Value).Aggregate(static (a, b) => a + b),
            ("-", [var a, var b]) => Value(a) - Value(b),
            ("*", [var a, var b]) when Value(b) is var x => ByCases(a, factor => new Fraction(factor) * x),
            ("mod", [var a, var b]) when Value(a) is var x => ByCases(b, divisor => x.Mod(new(divisor.Abs()))),
            ("div", [var a, var b]) when Value(a) is var x =>
                ByCases(b, divisor => divisor.Sign * (x / new Fraction(divisor.Abs())).Floor()),
            ("abs", [var a]) when Value(a) is var x => (x < 0).Choose(-x, x),
            ("to_int", [var a]) => Value(a).Floor(),
            ("to_real", [var a]) => Value(a),
            _ => throw new UnreachableException(term.Head),
        };

        Number ByCases(Expression constant, Func<Rational, Number> result) => constant.Operands is [var test, var a, var b]
            ? Of(test, scope).Choose(ByCases(a, result), ByCases(b, result))
            : result(constant.Value!.Value);
    }

    private Condition Quantified(bool isUniversal, Expression name, Expression body, Scope scope)
    {
        var own = SymbolFor($"b{_symbols.Count}", name.Sort);
        var seen = body.Parts.Where(part => part.Head != name.Head && scope.ContainsKey(part.Head));
        var taken = seen.SelectMany(part => scope[part.Head].Symbols);
        var spare = _symbols.Except(taken).Where(old => old.Sort == own.Sort).ToArray();
        var symbol = spare.Length > 0 ? Pick(spare) : own;
        _symbols.AddRange(symbol == own ? [own] : []);
        var inner = Of(body, scope.SetItem(name.Head, symbol));
        return isUniversal ? Condition.ForAll([symbol], inner) : Condition.Exists([symbol], inner);
    }
}
