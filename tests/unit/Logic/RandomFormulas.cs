using SmtRva.Logic;

namespace SmtRva.Tests.Logic;

/// <summary>Small seeded formulas and points over a few variables, for property tests.</summary>
internal sealed class RandomFormulas
{
    public RandomFormulas(int seed, params Sort[] sorts)
    {
        Random = new(seed);
        Variables = [.. sorts.Select((sort, index) => Factory.NewVariable($"{(char)('a' + index)}", sort))];
    }

    public FormulaFactory Factory { get; } = new();

    public Random Random { get; }

    public List<Variable> Variables { get; }

    public int MaxCoefficient { get; init; } = 3;

    /// <summary>Whether terms use floor, mod and ite.</summary>
    public bool Operators { get; init; } = true;

    /// <summary>The sorts of bound variables. With none, formulas are quantifier-free.</summary>
    public Sort[] BoundSorts { get; init; } = [];

    public Formula Formula(int depth) => Formula(depth, Variables);

    public LinearTerm Term() => Term(1, Variables);

    public static Sort SortFor(int seed) => new[] { Sort.Bool, Sort.Int, Sort.Real }[seed % 3];

    public Model Point()
    {
        var model = new Model();
        foreach (var variable in Variables)
        {
            model[variable] = variable.Sort switch
            {
                { IsBool: true } => Random.Next(2),
                { IsInt: true } => Random.Next(-9, 10),
                _ => Rational.Of(Random.Next(-12, 13), Pick([1, 1, 2, 3, 4, 5])),
            };
        }

        return model;
    }

    public T Pick<T>(IReadOnlyList<T> items) => items[Random.Next(items.Count)];

    private Formula Formula(int depth, List<Variable> scope)
    {
        Formula Below() => Formula(depth - 1, scope);
        var formula = (depth == 0 ? -1 : Random.Next(BoundSorts.Length > 0 ? 9 : 5)) switch
        {
            -1 => Atom(scope),
            0 or 1 => Factory.And(Below(), Below()),
            2 => Factory.And(Below(), Atom(scope), Atom(scope)),
            3 => Factory.Iff(Below(), Atom(scope)),
            4 => Factory.Ite(Atom(scope), Below(), Below()),
            _ => Quantified(depth, scope),
        };
        return formula.Signed(Random.Next(2) == 0);
    }

    private Formula Quantified(int depth, List<Variable> scope)
    {
        var variable = Factory.NewVariable($"q{scope.Count}", Pick(BoundSorts));
        List<Variable> inner = [.. scope, variable, variable];
        return Factory.Exists([variable], Factory.And(Formula(depth - 1, inner), Formula(0, inner)));
    }

    private Formula Atom(List<Variable> scope) => (Pick(scope), Random.Next(Operators ? 7 : 6)) switch
    {
        ({ Sort.IsBool: true } flag, _) => Factory.Proposition(flag),
        (_, < 4) => Factory.BelowZero(Term(1, scope), Random.Next(2) == 0),
        (_, < 6) => Factory.IsZero(Term(1, scope)),
        _ => Factory.Divisible(Term(1, scope), Random.Next(1, 7)),
    };

    private LinearTerm Term(int depth, List<Variable> scope)
    {
        var summands = Enumerable.Range(0, Random.Next(1, 3))
            .Select(_ => Random.Next(1, MaxCoefficient + 1) * Pick([-1, 1]) * Primary(depth, scope));
        return LinearTerm.Sum(summands) + Random.Next(-6, 7);
    }

    private LinearTerm Primary(int depth, List<Variable> scope) => (Operators && depth > 0 ? Random.Next(14) : -1) switch
    {
        0 => Factory.Floor(Term(depth - 1, scope) / Random.Next(1, 4)),
        1 => Factory.Mod(Factory.Floor(Term(depth - 1, scope)), Random.Next(2, 6)),
        2 => Factory.Ite(Factory.BelowZero(Term(0, scope), isStrict: false), Term(0, scope), Term(0, scope)),
        _ => Pick(scope) is { Sort.IsBool: false } variable ? LinearTerm.Of(variable) : LinearTerm.Of(1),
    };
}
