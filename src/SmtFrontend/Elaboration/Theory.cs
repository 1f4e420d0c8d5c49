using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>The meanings of the operators, on operands whose sorts have been checked.</summary>
internal sealed class Theory(FormulaFactory factory, Products products, Budget budget)
{
    /// <summary>Making an atom normalises, hashes and interns it.</summary>
    private const int WorkPerAtom = 16;

    public Value Apply(Operator op, Term.Application term, ReadOnlySpan<Value> operands, TermSort sort) => op switch
    {
        Operator.Ite when sort != TermSort.Bool =>
            new(factory.Ite(operands[0].Formula, operands[1].Term, operands[2].Term), sort),
        Operator.Minus when operands.Length == 1 => DeferredSum.Scale(-1, operands[0], sort),
        Operator.Minus => DeferredSum.Add(operands[0], -1, operands[1..], sort),
        Operator.Plus => DeferredSum.Add(operands[0], 1, operands[1..], sort),
        Operator.Times => products.Multiply(term, operands, sort),
        Operator.Divide or Operator.Div or Operator.Mod => products.Divide(op, term, operands, sort),
        Operator.Abs => new(factory.Abs(operands[0].Term), sort),
        Operator.ToReal => operands[0] with { Sort = sort },
        Operator.ToInt => new(factory.Floor(operands[0].Term), sort),
        _ => new(Predicate(op, term, operands)),
    };

    private static Formula[] Formulas(ReadOnlySpan<Value> operands, bool sign)
    {
        var formulas = new Formula[operands.Length];
        for (var i = 0; i < formulas.Length; i++)
        {
            formulas[i] = operands[i].Formula.Signed(sign);
        }

        return formulas;
    }

    private Formula Predicate(Operator op, Term.Application term, ReadOnlySpan<Value> operands) => op switch
    {
        Operator.True or Operator.False => factory.Constant(op == Operator.True),
        Operator.Not => !operands[0].Formula,
        Operator.And => factory.And(Formulas(operands, sign: true)),
        Operator.Or => !factory.And(Formulas(operands, sign: false)),
        Operator.Implies => !factory.And([.. Formulas(operands[..^1], sign: true), !operands[^1].Formula]),
        Operator.Xor => Formulas(operands, sign: true).Aggregate(factory.Xor),
        Operator.Ite => factory.Ite(operands[0].Formula, operands[1].Formula, operands[2].Formula),
        Operator.Distinct => Distinct(operands),
        Operator.IsInt => factory.IsInteger(operands[0].Term),
        Operator.Divisible =>
            factory.Divisible(operands[0].Term, ((Term.Qualified)term).Identifier.Indices[0].Word.Number.Constant),
        _ => operands is [var left, var right] ? Compare(op, left, right) : Chain(op, operands),
    };

    private Formula Chain(Operator relation, ReadOnlySpan<Value> operands)
    {
        var links = new Formula[operands.Length - 1];
        for (var i = 0; i < links.Length; i++)
        {
            links[i] = Compare(relation, operands[i], operands[i + 1]);
        }

        return factory.And(links);
    }

    private Formula Distinct(ReadOnlySpan<Value> operands)
    {
        if (operands is [{ IsBool: true }, _, _, ..])
        {
            return factory.False;
        }

        var pairs = new List<Formula>();
        for (var i = 0; i < operands.Length; i++)
        {
            foreach (var other in operands[(i + 1)..])
            {
                if (Compare(Operator.Equal, operands[i], other) is { IsFalse: false } equal)
                {
                    pairs.Add(!equal);
                }
            }
        }

        return factory.And(pairs);
    }

    private Formula Compare(Operator relation, Value left, Value right)
    {
        if (left.IsBool)
        {
            return factory.Iff(left.Formula, right.Formula);
        }

        var (a, b) = (left.Term, right.Term);
        budget.Spend(WorkPerAtom + a.Monomials.Length + b.Monomials.Length);
        return relation switch
        {
            Operator.Equal => factory.Equal(a, b),
            Operator.Less => factory.Less(a, b),
            Operator.LessOrEqual => factory.LessOrEqual(a, b),
            Operator.Greater => factory.Less(b, a),
            Operator.GreaterOrEqual => factory.LessOrEqual(b, a),
            _ => throw new UnreachableException(),
        };
    }
}
