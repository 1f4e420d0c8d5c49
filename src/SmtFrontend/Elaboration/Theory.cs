using System.Collections.Immutable;
using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>The meanings of the operators, on operands whose sorts have been checked.</summary>
internal sealed class Theory(FormulaFactory factory, Products products, LocalScope scope, Budget budget)
{
    /// <summary>Up to so many terms, <c>distinct</c> is an atom for each pair, from which a search learns more.</summary>
    private const int MostPairedTerms = 64;

    /// <summary>Making an atom normalises, hashes and interns it.</summary>
    private const int WorkPerAtom = 16;

    public Operand Apply(Operator op, Term.Application term, ReadOnlySpan<Operand> operands, Sort sort) => op switch
    {
        Operator.Ite when !operands[1].IsNumber =>
            new(factory.Choose(operands[0].Formula, operands[1].ToNode(factory), operands[2].ToNode(factory)), sort),
        Operator.Ite =>
            new(factory.Ite(operands[0].Formula, operands[1].Term, operands[2].Term), sort),
        Operator.Minus when operands.Length == 1 => DeferredSum.Scale(-1, operands[0], sort),
        Operator.Minus => DeferredSum.Add(operands[0], -1, operands[1..], sort),
        Operator.Plus => DeferredSum.Add(operands[0], 1, operands[1..], sort),
        Operator.Times => products.Multiply(term, operands, sort),
        Operator.Divide or Operator.Div or Operator.Mod => products.Divide(op, term, operands, sort),
        Operator.Rem => products.Rem(term, operands),
        Operator.Power => products.Power(term, operands[0], operands[1], sort),
        Operator.Select => new(Read(operands[0].ToNode(factory), operands[1..]), sort),
        Operator.Store => new(Write(operands[0].ToNode(factory), operands[1..]), sort),
        Operator.Abs => new(factory.Abs(operands[0].Term), sort),
        Operator.ToReal => operands[0] with { Sort = sort },
        Operator.ToInt => new(factory.Floor(operands[0].Term), sort),
        _ => new(Predicate(op, term, operands)),
    };

    private static Formula[] Formulas(ReadOnlySpan<Operand> operands, bool sign)
    {
        var formulas = new Formula[operands.Length];
        for (var i = 0; i < formulas.Length; i++)
        {
            formulas[i] = operands[i].Formula.Signed(sign);
        }

        return formulas;
    }

    private Formula Predicate(Operator op, Term.Application term, ReadOnlySpan<Operand> operands) => op switch
    {
        Operator.True or Operator.False => factory.Constant(op == Operator.True),
        Operator.Not => !operands[0].Formula,
        Operator.And => factory.And(Formulas(operands, sign: true)),
        Operator.Or => !factory.And(Formulas(operands, sign: false)),
        Operator.Implies => !factory.And([.. Formulas(operands[..^1], sign: true), !operands[^1].Formula]),
        Operator.Xor => Formulas(operands, sign: true).Aggregate(factory.Xor),
        Operator.Distinct => Distinct(operands),
        Operator.PseudoBoolean => PseudoBoolean.Of((Term.Qualified)term, Formulas(operands, sign: true), factory),
        Operator.IsInt => factory.IsInteger(operands[0].Term),
        Operator.Divisible =>
            factory.Divisible(operands[0].Term, ((Term.Qualified)term).Identifier.Indices[0].Word.Number.Constant),
        _ => operands is [var left, var right] ? Compare(op, left, right) : Chain(op, operands),
    };

    private Node Read(Node array, ReadOnlySpan<Operand> indices) => indices is [var index, .. var rest]
        ? Read(factory.Apply(((ArraySort)Sort.Of(array)).Select, array, index.ToNode(factory)), rest)
        : array;

    /// <summary>The operands are the indices and then the element.</summary>
    private Node Write(Node array, ReadOnlySpan<Operand> operands) => factory.Apply(
        ((ArraySort)Sort.Of(array)).Store,
        array,
        operands[0].ToNode(factory),
        operands is [_, var element] ? element.ToNode(factory) : Write(Read(array, operands[..1]), operands[1..]));

    private Formula Chain(Operator relation, ReadOnlySpan<Operand> operands)
    {
        var links = new Formula[operands.Length - 1];
        for (var i = 0; i < links.Length; i++)
        {
            links[i] = Compare(relation, operands[i], operands[i + 1]);
        }

        return factory.And(links);
    }

    private Formula Distinct(ReadOnlySpan<Operand> operands)
    {
        if (operands is [{ IsBool: true }, _, _, ..])
        {
            return factory.False;
        }

        var all = operands.ToArray();
        ImmutableArray<Node> terms = [.. all.Select(operand => operand.ToNode(factory))];
        if (terms.Length <= MostPairedTerms || !Array.TrueForAll(all, scope.IsClosed))
        {
            return Function.Distinct.Pairwise(terms, factory, budget);
        }

        var sort = Array.Exists(all, static operand => operand.Sort.IsReal) ? Sort.Real : all[0].ProperSort;
        return (Formula)factory.Apply(new Function.Distinct(sort, terms.Length), terms);
    }

    private Formula Compare(Operator relation, Operand left, Operand right)
    {
        if (!left.IsNumber)
        {
            return factory.Same(left.ToNode(factory), right.ToNode(factory));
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
