namespace SmtRva.SmtFrontend;

/// <summary>The functions of the theories Core, Ints, Reals and Reals_Ints.</summary>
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
}

/// <summary>The names of the operators, and the sorts that they take and give.</summary>
internal static class Operators
{
    public static IEnumerable<string> Names =>
        ["true", "false", "not", "and", "or", "xor", "distinct", "ite", "div", "mod", "abs", "to_real", "to_int", "is_int"];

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
        _ => Operator.None,
    };

    /// <summary>Whether every logic has the symbol. A script may declare any other, since its logic may lack it.</summary>
    public static bool IsCore(Word word) =>
        word.Operator is >= Operator.True and <= Operator.Ite && word.Name is not ("implies" or "iff" or "if");

    /// <summary>The sort of the application, after checking the number and the sorts of its operands.</summary>
    public static TermSort Check(Operator op, Term.Application term, ReadOnlySpan<Value> operands)
    {
        var (least, most) = Arity(op);
        CheckArity(term, least, most);
        switch (op)
        {
            case Operator.Ite:
                operands[0].As(TermSort.Bool, term.Arguments[0]);
                return CommonSort(operands[1..], term.Arguments.AsSpan(1), operands[1].IsBool ? TermSort.Bool : TermSort.Real);
            case Operator.Equal or Operator.Distinct:
                CommonSort(operands, term.Arguments, operands[0].IsBool ? TermSort.Bool : TermSort.Real);
                return TermSort.Bool;
            case Operator.Plus or Operator.Minus or Operator.Times or Operator.Abs:
                return CommonSort(operands, term.Arguments, TermSort.Real);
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
        Operator.And or Operator.Or => (0, int.MaxValue),
        Operator.Not or Operator.Abs or Operator.ToReal or Operator.ToInt or Operator.IsInt or Operator.Divisible => (1, 1),
        Operator.Plus or Operator.Minus or Operator.Times or Operator.Xor or Operator.Distinct => (1, int.MaxValue),
        Operator.Mod => (2, 2),
        Operator.Ite => (3, 3),
        _ => (2, int.MaxValue),
    };

    private static (TermSort Operand, TermSort Result) Rank(Operator op) => op switch
    {
        <= Operator.Iff => (TermSort.Bool, TermSort.Bool),
        Operator.Divide or Operator.ToReal => (TermSort.Real, TermSort.Real),
        Operator.Div or Operator.Mod => (TermSort.Int, TermSort.Int),
        Operator.ToInt => (TermSort.Real, TermSort.Int),
        Operator.Divisible => (TermSort.Int, TermSort.Bool),
        _ => (TermSort.Real, TermSort.Bool),
    };

    /// <summary>The least sort that all the operands have, which must be accepted where the bound is expected.</summary>
    private static TermSort CommonSort(ReadOnlySpan<Value> operands, ReadOnlySpan<Term> terms, TermSort bound)
    {
        var common = TermSort.Bool;
        for (var i = 0; i < operands.Length; i++)
        {
            var sort = operands[i].Sort;
            if (sort > bound || (sort == TermSort.Bool && bound != TermSort.Bool))
            {
                throw operands[i].Mismatch(bound == TermSort.Real ? "sort Int or Real" : $"sort {bound}", terms[i]);
            }

            common = sort > common ? sort : common;
        }

        return common;
    }
}
