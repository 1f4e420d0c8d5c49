using System.Collections.Immutable;
using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

/// <summary>
/// Turns a problem into plain arithmetic by the textbook, sharing nothing with the solver. Axioms are expanded. Applications
/// become constants with Ackermann's constraints. Arrays are read at every index, and each equality of arrays has an index of its
/// own at which it fails. Elements are integers.
/// </summary>
internal sealed class NaiveReduction
{
    /// <summary>Each level of nested arrays squares the size, so some reductions are given up.</summary>
    private const int GreatestSize = 60_000;

    private static readonly HashSet<string> Builtins =
    [
        "not", "and", "or", "=>", "=", "distinct", "ite", "forall", "exists", "<", "<=", "+", "-", "*", "div", "mod", "to_int",
        "to_real", "select", "store",
    ];

    private readonly Budget _size = new(new() { Work = GreatestSize });
    private readonly ImmutableArray<Expression> _elements;
    private readonly List<Expression> _constants;
    private List<Expression> _formulas;

    private NaiveReduction(Script script, IEnumerable<Expression> formulas, ImmutableArray<Expression> elements)
    {
        (_elements, _constants) = (elements, [.. script.Constants]);
        _formulas = [.. formulas.Select(formula => Rewrite(formula, Expand))];
        RemoveFunctions();
        while (_formulas.SelectMany(static formula => formula.Parts).Select(static part => part.Sort).OfType<ArraySort>()
            .MaxBy(static sort => sort.Depth) is { } deepest)
        {
            RemoveArrays(deepest);
            RemoveFunctions();
        }

        var closure = _constants.Where(constant => !elements.IsEmpty && constant.Sort is DeclaredSort)
            .Select(constant => Formula("or", elements.Select(element => Formula("=", constant, element))));
        _size.Spend(_formulas.SelectMany(static formula => formula.Parts).Take(GreatestSize).Count());
        Result = new Script([.. _constants.Where(static constant => constant.Sort is not ArraySort).Select(AsNumber)], [])
            .FromScratch(_formulas.Concat(closure));

        static Expression AsNumber(Expression constant) =>
            constant.Sort.IsArithmetic ? constant : constant with { Sort = Sort.Int };
    }

    /// <summary>A script that asserts the reduced problem, and checks it.</summary>
    public Script Result { get; }

    /// <summary>
    /// Whether a model was left out by a guess at the size of a sort. A model of the result is one of the problem anyway.
    /// </summary>
    public bool IsPartial { get; private set; }

    /// <summary>The reduction of a problem, or null if it is too large.</summary>
    /// <param name="script">Gives the constants.</param>
    /// <param name="formulas">The problem.</param>
    /// <param name="elements">Constants that name all elements of the declared sort. If there are none, it is infinite.</param>
    public static NaiveReduction? Of(Script script, IEnumerable<Expression> formulas, ImmutableArray<Expression> elements)
    {
        try
        {
            return new(script, formulas, elements);
        }
        catch (LimitReachedException)
        {
            return null;
        }
    }

    private static bool IsConstantArray(Expression term) => term.Head.StartsWith("(as const", StringComparison.Ordinal);

    private static Expression All(IEnumerable<Expression> formulas) => Formula("and", [Literal(1, Sort.Bool), .. formulas]);

    private Expression Rewrite(Expression term, Func<Expression, Expression> step)
    {
        _size.Spend();
        return step(term with { Operands = [.. term.Operands.Select(operand => Rewrite(operand, step))] });
    }

    private Expression Expand(Expression term)
    {
        if (term is { Head: "distinct", Operands: [{ Sort: ArraySort }, ..] all })
        {
            return All(all.SelectMany((a, place) => all.Take(place).Select(b => Formula("not", Formula("=", a, b)))));
        }

        if (term is not { Head: "forall" or "exists", Operands: [var variable, var body] }
            || (variable.Sort.IsNumeric && term.Last is null))
        {
            return term;
        }

        var values = term.Last is { } last
            ? [.. Enumerable.Range(0, last + 1).Select(static n => Literal(n, Sort.Int))]
            : ValuesOf(variable.Sort)!;
        return Formula(
            term.Head == "forall" ? "and" : "or",
            values.Select(value => Rewrite(body, part => part.Head == variable.Head ? value : part)));
    }

    /// <summary>Terms for all values of a sort, or null if it has infinitely many.</summary>
    private List<Expression>? ValuesOf(Sort sort) => sort switch
    {
        { IsBool: true } => [Literal(0, sort), Literal(1, sort)],
        DeclaredSort when !_elements.IsEmpty => [.. _elements],
        ArraySort array when ValuesOf(array.Index) is { } indices && ValuesOf(array.Element) is { } elements =>
            ArraysOf(array, indices, elements),
        _ => null,
    };

    private List<Expression> ArraysOf(ArraySort sort, List<Expression> indices, List<Expression> elements)
    {
        List<Expression> arrays = [new($"(as const {sort})", sort, elements[0])];
        foreach (var index in indices)
        {
            _size.Spend((long)arrays.Count * elements.Count);
            arrays = [.. arrays.SelectMany(_ => elements, (a, element) => new Expression("store", sort, a, index, element))];
        }

        return arrays;
    }

    private Expression NewConstant(Sort sort)
    {
        _constants.Add(new($"r{_constants.Count}", sort));
        return _constants[^1];
    }

    /// <summary>The constant that stands for a term, which is the same for all that are written alike.</summary>
    private Expression NameOf(Expression term, Dictionary<string, (Expression Term, Expression Name)> names) =>
        names.TryGetValue($"{term}", out var known) ? known.Name : (names[$"{term}"] = (term, NewConstant(term.Sort))).Name;

    private void RemoveFunctions()
    {
        var uses = new Dictionary<string, (Expression Term, Expression Name)>();
        _formulas = _formulas.ConvertAll(formula => Rewrite(formula, term => IsApplication(term) ? NameOf(term, uses) : term));
        foreach (var (place, (application, name)) in uses.Values.Index())
        {
            _size.Spend(place);
            _formulas.AddRange(uses.Values.Take(place).Where(use => use.Term.Head == application.Head).Select(use => Formula(
                "=>",
                All(application.Operands.Zip(use.Term.Operands, static (a, b) => Formula("=", a, b))),
                Formula("=", name, use.Name))));
        }

        static bool IsApplication(Expression term) =>
            !term.Operands.IsEmpty && !Builtins.Contains(term.Head) && !IsConstantArray(term);
    }

    /// <summary>An array that is a constant becomes a function of the same name.</summary>
    private void RemoveArrays(ArraySort sort)
    {
        var (indices, equalities) = (new List<Expression>(), new Dictionary<string, (Expression Term, Expression Name)>());
        var hasConstantArray = false;
        _formulas = _formulas.ConvertAll(formula => Rewrite(formula, Visit));
        var witnesses = equalities.Values.Select(_ => NewConstant(sort.Index)).ToList();
        indices = [.. indices.DistinctBy(static index => $"{index}"), .. witnesses];
        if (hasConstantArray && equalities.Count > 0)
        {
            indices = ValuesOf(sort.Index) ?? [.. indices, Other()];
        }

        _size.Spend(20L * equalities.Count * indices.Count);
        foreach (var ((equality, name), witness) in equalities.Values.Zip(witnesses))
        {
            Expression AgreeAt(Expression index) => Formula("=", equality.Operands.Select(array => Read(array, index)));
            _formulas.Add(Formula("ite", name, All(indices.Select(AgreeAt)), Formula("not", AgreeAt(witness))));
        }

        Expression Other()
        {
            var other = NewConstant(sort.Index);
            _formulas.AddRange(indices.SkipLast(witnesses.Count).Select(index => Formula("not", Formula("=", other, index))));
            IsPartial |= !sort.Index.IsInfinite;
            return other;
        }

        Expression Visit(Expression term)
        {
            hasConstantArray |= term.Sort == sort && IsConstantArray(term);
            if (term.Operands is not [var array, var second, ..] || array.Sort != sort)
            {
                return term;
            }

            indices.AddRange(term.Head == "=" ? [] : [second]);
            return term.Head switch
            {
                "select" => Read(array, second),
                "=" => NameOf(term, equalities),
                _ => term,
            };
        }

        Expression Read(Expression array, Expression index) => array switch
        {
            { Head: "store", Operands: [var before, var place, var element] } =>
                new("ite", sort.Element, Formula("=", place, index), element, Read(before, index)),
            { Head: "ite", Operands: [var condition, var then, var otherwise] } =>
                new("ite", sort.Element, condition, Read(then, index), Read(otherwise, index)),
            { Operands: [var element] } => element,
            _ => new(array.Head, sort.Element, index),
        };
    }
}
