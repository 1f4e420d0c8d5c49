using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>The functions of the theories Core, Ints, Reals, Reals_Ints and ArraysEx.</summary>
internal enum Operator
{
    None,
    True,
    False,
    Not,
    And,
    Or,
    Xor,
    Implies,
    Iff,
    Equal,
    Distinct,
    Ite,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Plus,
    Minus,
    Times,
    Divide,
    Div,
    Mod,
    Abs,
    ToReal,
    ToInt,
    IsInt,
    Divisible,
    PseudoBoolean,
    Rem,
    Power,
    Select,
    Store,
}

/// <summary>The names of the operators, and the sorts that they take and give.</summary>
internal static class Operators
{
    public static IEnumerable<string> Names =>
        ["true", "false", "not", "and", "or", "xor", "distinct", "ite", "div", "mod", "abs", "to_real", "to_int", "is_int",
        "select", "store"];

    public static Operator Named(string name) => name switch
    {
        "true" => Operator.True,
        "false" => Operator.False,
        "not" => Operator.Not,
        "and" => Operator.And,
        "or" => Operator.Or,
        "xor" => Operator.Xor,
        "=>" or "implies" => Operator.Implies,
        "iff" => Operator.Iff,
        "=" => Operator.Equal,
        "distinct" => Operator.Distinct,
        "ite" or "if" => Operator.Ite,
        "<" => Operator.Less,
        "<=" => Operator.LessOrEqual,
        ">" => Operator.Greater,
        ">=" => Operator.GreaterOrEqual,
        "+" => Operator.Plus,
        "-" => Operator.Minus,
        "*" => Operator.Times,
        "/" => Operator.Divide,
        "div" => Operator.Div,
        "mod" => Operator.Mod,
        "abs" => Operator.Abs,
        "to_real" => Operator.ToReal,
        "to_int" => Operator.ToInt,
        "is_int" => Operator.IsInt,
        "rem" => Operator.Rem,
        "^" or "**" => Operator.Power,
        "select" => Operator.Select,
        "store" => Operator.Store,
        _ => Operator.None,
    };

    /// <summary>Whether every logic has the symbol. A script may declare any other, since its logic may lack it.</summary>
    public static bool IsCore(Word word) =>
        word.Operator is >= Operator.True and <= Operator.Ite && word.Name is not ("implies" or "iff" or "if");

    /// <summary>The sort of the application, after checking the number and the sorts of its operands.</summary>
    public static Sort Check(Operator op, Term.Application term, ReadOnlySpan<Operand> operands)
    {
        var (least, most) = Arity(op);
        CheckArity(term, least, most);
        switch (op)
        {
            case Operator.Ite:
                operands[0].As(Sort.Bool, term.Arguments[0]);
                return CommonSort(operands[1..], term.Arguments.AsSpan(1), BoundFor(operands[1]));
            case Operator.Equal or Operator.Distinct:
                CommonSort(operands, term.Arguments, BoundFor(operands[0]));
                return Sort.Bool;
            case Operator.Plus or Operator.Minus or Operator.Times or Operator.Abs or Operator.Power:
                return CommonSort(operands, term.Arguments, Sort.Real);
            case Operator.Select:
                return ElementSort(operands, term);
            case Operator.Store:
                operands[^1].As(ElementSort(operands[..^1], term), term.Arguments[^1]);
                return operands[0].Sort;
            default:
                var (operand, result) = Rank(op);
                CommonSort(operands, term.Arguments, operand);
                return result;
        }
    }

    public static void CheckArity(Term.Application term, int least, int most)
    {
        var count = term.Arguments.Length;
        if (count < least || count > most)
        {
            var wanted = $"{(most > least ? "at least " : "")}{least} argument{(least == 1 ? "" : "s")}";
            throw new ScriptException($"{term.Head} takes {wanted} but has {count}", term.Position);
        }
    }

    private static (int Least, int Most) Arity(Operator op) => op switch
    {
        Operator.True or Operator.False => (0, 0),
        Operator.And or Operator.Or or Operator.PseudoBoolean => (0, int.MaxValue),
        Operator.Not or Operator.Abs or Operator.ToReal or Operator.ToInt or Operator.IsInt or Operator.Divisible => (1, 1),
        Operator.Plus or Operator.Minus or Operator.Times or Operator.Xor or Operator.Distinct => (1, int.MaxValue),
        Operator.Mod or Operator.Rem or Operator.Power => (2, 2),
        Operator.Store => (3, int.MaxValue),
        Operator.Ite => (3, 3),
        _ => (2, int.MaxValue),
    };

    private static (Sort Operand, Sort Result) Rank(Operator op) => op switch
    {
        <= Operator.Iff or Operator.PseudoBoolean => (Sort.Bool, Sort.Bool),
        Operator.Divide or Operator.ToReal => (Sort.Real, Sort.Real),
        Operator.Div or Operator.Mod or Operator.Rem => (Sort.Int, Sort.Int),
        Operator.ToInt => (Sort.Real, Sort.Int),
        Operator.Divisible => (Sort.Int, Sort.Bool),
        _ => (Sort.Real, Sort.Bool),
    };

    private static Sort BoundFor(Operand operand) => operand.IsNumber ? Sort.Real : operand.Sort;

    /// <summary>The sort of what an array holds at one or more indices.</summary>
    private static Sort ElementSort(ReadOnlySpan<Operand> operands, Term.Application term)
    {
        var sort = operands[0].Sort;
        for (var i = 1; i < operands.Length; i++)
        {
            var array = sort as ArraySort ?? throw (i == 1
                ? operands[0].Mismatch("an array", term.Arguments[0])
                : new ScriptException($"this {term.Head} has more indices than its array", term.Position));
            operands[i].As(array.Index, term.Arguments[i]);
            sort = array.Element;
        }

        return sort;
    }

    /// <summary>The least sort that all the operands have, which must be accepted where the bound is expected.</summary>
    private static Sort CommonSort(ReadOnlySpan<Operand> operands, ReadOnlySpan<Term> terms, Sort bound)
    {
        var common = bound.IsNumeric ? Operand.Numeral : bound;
        for (var i = 0; i < operands.Length; i++)
        {
            var sort = operands[i].Sort;
            if (!operands[i].Fits(bound))
            {
                throw operands[i].Mismatch(bound.IsReal ? "sort Int or Real" : $"sort {bound}", terms[i], bound);
            }

            common = common.IsReal || sort == Operand.Numeral ? common : sort;
        }

        return common;
    }
}
