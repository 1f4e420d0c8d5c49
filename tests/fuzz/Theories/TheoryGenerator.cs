using System.Collections.Immutable;
using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

/// <summary>
/// Scripts with a declared sort, functions and arrays. Each seed draws a few sorts and symbols, and terms are reused, so that
/// congruence and stores have something to decide.
/// </summary>
internal sealed partial class TheoryGenerator : Chooser
{
    /// <summary>Beyond this many terms the solver has no atom for each pair of a <c>distinct</c>.</summary>
    private const int LargeDistinct = 65;

    private readonly Subject _subject;
    private readonly DeclaredSort _declared = new("U");
    private readonly List<Sort> _sorts = [];
    private readonly List<Expression> _constants = [];
    private readonly List<Function> _functions = [];
    private readonly List<(Expression Term, ImmutableArray<Expression> Scope)> _terms = [];

    // The bound variables that may stand under a function.
    private readonly HashSet<Expression> _applicable = [];

    // Each in per cent.
    private readonly int _quantifiers, _reuse, _constantArrays;
    private int _names;

    private TheoryGenerator(Subject subject, int seed)
        : base(seed)
    {
        (_subject, _reuse, _constantArrays) = (subject, Pick(15, 35, 55), Pick(0, 0, 10, 35));
        _quantifiers = subject switch { Subject.Functions => Pick(0, 0, 30, 60), Subject.Axioms => 50, _ => Pick(0, 0, 0, 40) };
        _sorts.AddRange(Pick<Sort[]>(
            [_declared], [Sort.Int], [Sort.Int], [_declared, Sort.Int], [_declared, Sort.Int],
            [Sort.Real], [Sort.Int, Sort.Real]));
        if (subject == Subject.Weakened)
        {
            AddWeakenedOperators();
        }

        // Stores can cover an index sort of four values, and so turn one constant array into another.
        if (subject == Subject.Functions && Chance(5))
        {
            var small = new ArraySort(Sort.Bool, Sort.Bool);
            _sorts.AddRange([small, new ArraySort(small, AnySort())]);
            _constantArrays = 35;
        }

        for (var arrays = Pick(0, 0, 1, 1, 1, 2); arrays > 0; arrays--)
        {
            var sort = new ArraySort(AnySort(), AnySort());
            _sorts.AddRange(_sorts.Exists(old => $"{old}" == $"{sort}") ? [] : [sort]);
        }

        _constants.AddRange(_sorts.SelectMany(sort => Enumerable.Repeat(sort, Pick(2, 2, 3))).Append(Sort.Bool).Select(NewName));
        for (var count = Pick(subject == Subject.Axioms ? 1 : 0, 1, 2, 3); count > 0; count--)
        {
            _functions.Add(
                new($"f{count}", Chance(70) ? [AnySort()] : [AnySort(), AnySort()], Chance(15) ? Sort.Bool : AnySort()));
        }
    }

    public static Script Generate(Subject subject, int seed) => new TheoryGenerator(subject, seed).NextScript();

    private Script NextScript()
    {
        var elements = _constants.FindAll(constant => constant.Sort == _declared);
        List<Step> steps = _subject == Subject.Functions && elements.Count > 0 && Chance(20)
            ? Symmetric(elements)
            : [.. Enumerable.Range(0, Chance(60) ? Random.Next(2, 8) : 0).Select(_ => Assertion())];
        var more = steps.Count == 0 ? Random.Next(6, 16) : Pick(0, 0, 3);
        steps.AddRange(Enumerable.Range(0, more).Select(_ => Random.Next(20) switch
        {
            < 11 => Assertion(),
            < 14 => new(StepKind.Push),
            < 16 => new(StepKind.Pop),
            _ => Check(),
        }));
        var isConfined = _subject == Subject.Weakened && Chance(60);
        var ranges = _constants.Where(constant => isConfined && constant.Sort.IsNumeric).Select(Confinement);
        return new([.. _constants, .. _domain], [.. ranges, .. steps, Check()])
        {
            Sorts = $"(declare-sort {_declared} 0)\n{_datatypes}",
            Functions =
                string.Concat(_functions.Select(static f => $"(declare-fun {f} ({string.Join(' ', f.Domain)}) {f.Range})\n")),
            Elements = _subject == Subject.Axioms && Chance(75) ? [.. elements] : [],
        };
    }

    private Step Assertion() =>
        new(StepKind.Assert, Clause(Pick(0, 0, 1, 1, 2), []))
        {
            Name = Chance(12) ? $"a{_names++}" : null,
            Call = Chance(10) ? new($"d{_names++}", Sort.Bool, [.. _constants]) : null,
        };

    private Step Check() => new(
        StepKind.Check, [.. Enumerable.Range(0, Pick(0, 0, 0, 1, 3)).Select(_ => Clause(Pick(0, 0, 1), []))])
    {
        Interruption = Chance(15) ? Random.Next(1, 2 << Random.Next(14)) : null,
    };

    private Expression Clause(int depth, ImmutableArray<Expression> scope) =>
        depth <= 0 ? Signed(Atom(Pick(1, 1, 2, 2, 3), scope))
        : Chance(_quantifiers) ? Quantified(depth, scope)
        : Formula(Pick("or", "or", "or", "and", "=>", "="), Clause(depth - 1, scope), Clause(depth - 1, scope));

    private Expression Signed(Expression atom) => Chance(40) ? Formula("not", atom) : atom;

    /// <summary>Of arithmetic, or an axiom. Only among weakened operators does an axiom range over an infinite sort.</summary>
    private Expression Quantified(int depth, ImmutableArray<Expression> scope)
    {
        var isAxiom = _subject != Subject.Functions && Chance(90);
        var variable = NewName(Pick(
        [
            Sort.Bool,
            .. _sorts.Where(sort => !isAxiom ? sort.IsNumeric : _subject == Subject.Weakened || sort.IsInt || sort == _declared)
                .SelectMany(static sort => Enumerable.Repeat(sort, 8)),
        ]));
        _applicable.UnionWith(isAxiom ? [variable] : []);
        var body = Clause(depth - Pick(0, 1, 1), [.. scope, variable]);
        var triggers = body.IsQuantified ? [] : body.Parts.Where(part => part.Operands.Contains(variable)
            && (part.Head == "select" || _functions.Exists(function => function.Name == part.Head))
            && part.Parts.All(static inner => inner.Operands.IsEmpty || (!inner.Sort.IsBool && inner.Head != "ite"))).ToList();
        return Formula(Chance(75) ? "forall" : "exists", variable, body) with
        {
            Last = isAxiom && variable.Sort.IsInt && (_subject == Subject.Axioms || Chance(40)) ? Pick(1, 2) : null,
            Pattern = triggers.Count > 0 && Chance(45) ? [Pick([.. triggers])] : [],
        };
    }

    private Expression Atom(int depth, ImmutableArray<Expression> scope)
    {
        var sort = scope is [.., { Sort.IsNumeric: true } last] && Chance(50) ? last.Sort : AnySort();
        Expression Side() => Term(sort, Random.Next(depth + 1), scope);
        return Random.Next(100) switch
        {
            _ when sort.IsBool => Term(sort, depth, scope),
            < 2 when _subject == Subject.Functions && sort.IsNumeric => Formula(
                "distinct",
                [Side(), Side(), Side(), .. Enumerable.Range(Pick(-1, 1), LargeDistinct).Select(n => Literal(n, sort))]),
            _ when sort is ArraySort array && Chance(_constantArrays) => Formula("=", Overwritten(array), Overwritten(array)),
            < 8 => Formula("distinct", Enumerable.Range(0, Pick(3, 3, 5)).Select(_ => Side())),
            < 50 when sort.IsNumeric => Formula(Pick("<", "<=", "<="), Term(sort, depth, scope), Side()),
            _ => Formula("=", Term(sort, depth, scope), Side()),
        };
    }

    /// <summary>Two of these with different constants are equal only if their stores cover every index.</summary>
    private Expression Overwritten(ArraySort sort) => Enumerable.Range(0, Pick(0, 1, 2, 4)).Aggregate(
        new Expression($"(as const {sort})", sort, Leaf(sort.Element, [])),
        (array, _) => new("store", sort, array, Leaf(sort.Index, []), Leaf(sort.Element, [])));

    private Expression Term(Sort sort, int depth, ImmutableArray<Expression> scope)
    {
        var inner = scope.RemoveAll(variable => !_applicable.Contains(variable));
        scope = sort.IsArithmetic ? scope : inner;
        if (depth <= 0)
        {
            return sort.IsBool && scope.IsEmpty && Chance(_quantifiers / 4) ? Quantified(0, scope) : Leaf(sort, scope);
        }

        if (Chance(_reuse) && _terms.FindAll(old => old.Term.Sort == sort && old.Scope.All(scope.Contains)) is [_, ..] visible)
        {
            return Pick([.. visible]).Term;
        }

        var applicable = _functions.Concat(_operators).Concat(_sorts.OfType<ArraySort>().SelectMany(OperatorsOf))
            .Where(function => function.Range == sort).ToList();
        Expression Below(Sort other, ImmutableArray<Expression> names) => Term(other, depth - Pick(1, 1, 2), names);
        var term = Random.Next(100) switch
        {
            < 70 when applicable.Count > 0 && Pick([.. applicable]) is var function => new(
                function is Function.ConstantArray ? $"(as const {sort})" : function.Name,
                sort,
                [.. function.Domain.Select(argument => Below(argument, inner))]),
            _ when sort.IsBool => Chance(25) ? Clause(depth - 1, scope) : Atom(depth - 1, scope),
            < 90 when sort.IsNumeric => Arithmetic(sort, other => Below(other, scope)),
            >= 90 => new("ite", sort, Below(Sort.Bool, scope), Below(sort, scope), Below(sort, scope)),
            _ => Leaf(sort, scope),
        };
        _terms.Add((term, scope.RemoveAll(variable => !term.Mentions(variable))));
        return term;
    }

    private IEnumerable<Function> OperatorsOf(ArraySort sort) =>
        [sort.Select, sort.Select, sort.Store, Chance(2 * _constantArrays) ? sort.Constant : sort.Store];

    private Expression Arithmetic(Sort sort, Func<Sort, Expression> below) => Random.Next(8) switch
    {
        0 => new("*", sort, Literal(Pick(-1, 2, 3), sort), below(sort)),
        1 when sort.IsInt => new(Pick("div", "mod"), sort, below(sort), Literal(Pick(2, 3), sort)),
        2 or 3 when _sorts.Find(other => other.IsNumeric && other != sort) is { } other =>
            new(sort.IsInt ? "to_int" : "to_real", sort, below(other)),
        _ => new(Pick("+", "-"), sort, below(sort), Chance(50) ? Literal(1, sort) : below(sort)),
    };

    private Expression Leaf(Sort sort, ImmutableArray<Expression> scope) =>
        Chance(60) && scope.Where(variable => variable.Sort == sort).ToList() is [_, ..] bound ? Pick([.. bound])
        : sort.IsArithmetic && Chance(25) ? Literal(Rational.Of(Random.Next(sort.IsBool ? 2 : 3), sort.IsReal ? 2 : 1), sort)
        : Pick([.. _constants.Where(constant => constant.Sort == sort)]);

    private Sort AnySort() => Chance(12) ? Sort.Bool : Pick([.. _sorts]);

    private Expression NewName(Sort sort) => new($"v{_names++}", sort);
}
