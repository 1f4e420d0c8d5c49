using System.Collections.Immutable;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>
/// The script of a seed. Each seed first draws its own mix of sorts, operators and sizes of numbers (swarm testing: Groce
/// and others, ISSTA 2012), and terms are reused, since unrelated atoms rarely meet at their boundaries.
/// </summary>
internal sealed partial class Generator : Chooser
{
    private readonly Sort[] _sorts;

    // Each in per cent.
    private readonly int _quantifiers, _operators, _largeNumbers, _reuse, _lattices;
    private readonly List<(Expression Term, ImmutableArray<Expression> Scope)> _terms = [];
    private int _names;

    private Generator(int seed)
        : base(seed)
    {
        _sorts = Pick<Sort[]>([Sort.Int], [Sort.Real], [Sort.Int, Sort.Real], [Sort.Int, Sort.Real]);
        (_quantifiers, _operators, _largeNumbers, _reuse) =
            (Pick(0, 25, 45, 65), Pick(0, 12, 30), Pick(0, 0, 0, 12), Pick(10, 40));
        _lattices = _quantifiers == 0 ? 0 : Pick(0, 0, 0, 0, 70);
    }

    public static Script Generate(int seed) => new Generator(seed).NextScript();

    private Script NextScript()
    {
        ImmutableArray<Expression> constants = [.. Enumerable.Range(0, Pick(1, 2, 2, 3, 4)).Select(_ => NewName())];
        var steps = Chance(75)
            ? Enumerable.Range(0, Pick(1, 2, 3, 4)).Select(_ => Assertion(constants))
            : Enumerable.Range(0, Random.Next(4, 12)).Select(_ => Random.Next(20) switch
            {
                < 9 => Assertion(constants),
                < 12 => new(StepKind.Push),
                < 15 => new(StepKind.Pop),
                < 19 => Check(constants),
                _ => new(StepKind.ResetAssertions),
            });
        return new(constants, [.. steps, Check(constants)]);
    }

    private Step Assertion(ImmutableArray<Expression> scope) =>
        new(StepKind.Assert, Formula(Pick(0, 1, 2, 2, 3), scope))
        {
            Name = Chance(12) ? $"a{_names++}" : null,
            Call = Chance(10) ? new($"d{_names++}", Sort.Bool, scope) : null,
        };

    private Step Check(ImmutableArray<Expression> scope) =>
        new(StepKind.Check, [.. Enumerable.Range(0, Pick(0, 0, 0, 0, 1, 3)).Select(_ => Formula(Pick(0, 0, 1), scope))])
        {
            Interruption = Chance(20) ? Random.Next(1, 2 << Random.Next(13)) : null,
        };

    private Expression Formula(int depth, ImmutableArray<Expression> scope)
    {
        Expression Below() => Formula(depth - 1, scope);
        return (depth, Random.Next(12)) switch
        {
            ( <= 0, _) => Atom(scope),
            (1, _) when Chance(_lattices) => Lattice(scope),
            _ when Chance(_quantifiers) => Quantified(depth, scope),
            (_, < 4) => new("and", Sort.Bool, Below(), Below()),
            (_, < 7) => new(Pick("or", "or", "=>"), Sort.Bool, Below(), Below()),
            (_, 7) when Chance(15) => new("xor", Sort.Bool, Atom(scope), Below(), Atom(scope)),
            (_, 7) => new(Pick("=", "xor"), Sort.Bool, Below(), Atom(scope)),
            (_, 8) => new("ite", Sort.Bool, Atom(scope), Below(), Atom(scope)),
            (_, 9) => Let(depth, scope),
            _ => new("not", Sort.Bool, Below()),
        };
    }

    /// <summary>
    /// Mostly with a guard, as people write them, so that the quantifier is neither plainly true nor plainly false.
    /// </summary>
    private Expression Quantified(int depth, ImmutableArray<Expression> scope)
    {
        var (variable, isUniversal) = (NewName(), Chance(50));
        ImmutableArray<Expression> inner = [.. scope, variable, variable];
        var body = Formula(depth - 1, inner);
        for (var guards = Pick(0, 1, 1, 2, 2, 3); guards > 0; guards--)
        {
            body = new(isUniversal ? "=>" : "and", Sort.Bool, Atom(inner), body);
        }

        return new(isUniversal ? "forall" : "exists", Sort.Bool, variable, body);
    }

    private Expression Let(int depth, ImmutableArray<Expression> scope)
    {
        var name = NewName();
        var value = name.Sort == Sort.Bool ? Formula(depth - 1, scope) : Term(name.Sort, 1, scope);
        return new("let", Sort.Bool, name, value, Formula(depth - 1, [.. scope, name, name]));
    }

    private Expression Atom(ImmutableArray<Expression> scope)
    {
        var sort = Pick(_sorts);
        return Pick(scope.AsSpan()) switch
        {
            { Sort.IsBool: true } flag => flag,
            _ when !Chance(_operators) => new(
                Pick("<", "<=", ">", ">=", "=", "distinct"), Sort.Bool, Term(sort, 2, scope), Chance(60)
                    ? Number(sort)
                    : Term(sort, 0, scope)),
            _ when sort == Sort.Real => new("is_int", Sort.Bool, Term(sort, 1, scope)),
            _ => new(
                Pick("=", "distinct"),
                Sort.Bool,
                new("mod", sort, Term(sort, 1, scope), Divisor()),
                Expression.Literal(Pick(0, 1), sort)),
        };
    }

    private Expression Term(Sort sort, int depth, ImmutableArray<Expression> scope)
    {
        if (Chance(_reuse) && _terms.FindAll(old => old.Term.Sort == sort && old.Scope.All(scope.Contains)) is [_, ..] visible)
        {
            return visible[Random.Next(visible.Count)].Term;
        }

        Expression Below(Sort other) => Term(other, depth - 1, scope);
        var term = (depth > 0 && Chance(_operators), sort, Random.Next(7)) switch
        {
            (true, _, 0) => new("ite", sort, Chance(15) ? Formula(1, scope) : Atom(scope), Below(sort), Chance(50) ? Number(sort)
                : Below(sort)),
            (true, { IsInt: true }, 1) => new("abs", sort, Below(sort)),
            (true, { IsInt: true }, 2 or 3) when _sorts.Length > 1 => new("to_int", sort, Below(Sort.Real)),
            (true, { IsInt: true }, _) => new(Pick("div", "mod"), sort, Below(sort), Constant(Divisor, scope)),
            (true, _, _) when _sorts.Length > 1 => new("to_real", sort, Below(Sort.Int)),
            (_, _, < 3) when depth > 0 => new(Pick("+", "-"), sort, Below(sort), Chance(25) ? Number(sort) : Below(sort)),
            (_, _, 3 or 4) => new("*", sort, Constant(() => Number(sort), scope), Variable(sort, scope)),
            _ => Variable(sort, scope),
        };
        _terms.Add((term, scope));
        return term;
    }

    private Expression Variable(Sort sort, ImmutableArray<Expression> scope) => Pick(scope.AsSpan()) switch
    {
        var name when name.Sort == sort => name,
        { Sort.IsBool: true } => Number(sort),
        var name => new(sort == Sort.Real ? "to_real" : "to_int", sort, name),
    };

    private Expression Number(Sort sort)
    {
        var whole = Chance(_largeNumbers) ? Large() * Pick(1, -1) : Chance(5) ? Random.Next(-70, 70) : Random.Next(-4, 5);
        return Expression.Literal(Rational.Of(whole, sort == Sort.Real ? Pick(1, 1, 1, 2, 3, 4, 5) : 1), sort);
    }

    /// <summary>A factor or a divisor, which stays linear if it chooses between numbers.</summary>
    private Expression Constant(Func<Expression> number, ImmutableArray<Expression> scope) =>
        number() is var first && Chance(_operators / 4)
            ? new("ite", first.Sort, Atom(scope), first, Constant(number, scope))
            : first;

    private Expression Divisor() =>
        Expression.Literal(Chance(2 * _largeNumbers) ? Large() : Pick(1, 2, 2, 3, 3, 4, 5, 6, 8, 37, -2, -3), Sort.Int);

    private BigInteger Large() => (BigInteger.One << Pick(31, 32, 62, 63, 64)) + Pick(-1, 0, 0, 1);

    private Expression NewName() => new($"v{_names++}", Chance(10) ? Sort.Bool : Pick(_sorts));
}
