using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

// Sums, differences and choices, compared with numbers at or next to their hidden values.
internal sealed partial class PlantedGenerator
{
    private readonly Sort[] _sorts;
    private readonly List<Expression> _numbers = [], _flags = [];

    // The number of hidden values, the greatest coefficient, and the most summands.
    private readonly int _spread;
    private readonly long _magnitude;
    private readonly int _width;

    private readonly bool _divides;

    /// <summary>The sort of every sum.</summary>
    private Sort Numeric => _sorts[^1];

    private static Expression Sum(IEnumerable<Expression> terms) =>
        terms.ToList() is var all && all is [var only] ? only : new("+", all[0].Sort, [.. all]);

    private static Expression Minus(Expression left, Expression right) => new("-", left.Sort, left, right);

    private static Expression Times(Rational factor, Expression term) =>
        factor.IsOne ? term : new("*", term.Sort, Literal(factor, term.Sort), term);

    private void DeclareNumbers(int size)
    {
        var (bounded, hasFractions) = (Pick(0, 0, 80, 100, 100), Chance(50));
        var unit = _family == Family.Differences ? _magnitude : 1;
        var origin = !HasTables && Chance(8) ? Pick(1L << 31, 1L << 60, long.MaxValue) : 0;
        _flags.AddRange(
            Enumerable.Range(0, _family == Family.Choices ? size : 2).Select(_ => NewConstant(Sort.Bool, Random.Next(2))));
        foreach (var sort in Enumerable.Range(0, size).Select(_ => Pick(_sorts)))
        {
            var steps = Rational.Of(Random.Next(_spread), sort.IsReal && hasFractions ? Pick(1, 2, 3) : 1);
            var number = NewConstant(sort, origin + (steps * unit));
            if (Chance(bounded))
            {
                _assertions.Add(Truth(Formula("<=", Literal(origin, sort), number)));
                _assertions.Add(Truth(Formula("<=", number, Literal(origin + ((Rational)(_spread - 1) * unit), sort))));
            }

            _numbers.Add(sort == Numeric ? number : new("to_real", Numeric, number));
        }

        for (var count = _family == Family.Choices ? Pick(0, 0, size / 2) : 0; count > 0; count--)
        {
            DefineByCases();
        }
    }

    /// <summary>A new constant whose value some clauses give case by case.</summary>
    private void DefineByCases()
    {
        var tree = Choice(Pick(1, 2, 3));
        var name = NewConstant(Numeric, ValueOf(tree));
        Spell(tree, []);
        _numbers.Add(name);

        void Spell(Expression term, Expression[] otherwise)
        {
            if (term is { Head: "ite", Operands: [var condition, var first, var second] })
            {
                Spell(first, [.. otherwise, Formula("not", condition)]);
                Spell(second, [.. otherwise, condition]);
            }
            else
            {
                _assertions.Add(Truth(Formula("or", [.. otherwise, Formula("=", name, term)])));
            }
        }
    }

    private Expression Row() => _family == Family.Differences
        ? Minus(Number(), Number())
        : Sum(Enumerable.Range(0, Random.Next((_width + 1) / 2, _width + 1)).Select(_ => Times(Coefficient(), Summand())));

    private Expression Summand() => _family switch
    {
        Family.Choices => Random.Next(10) switch
        {
            < 5 when _width > 2 => new("ite", Numeric, Pick([.. _flags]), Literal(1, Numeric), Literal(0, Numeric)),
            < 8 => Choice(_width > 2 ? 1 : Pick(1, 2, 4)),
            8 when Numeric.IsInt && _divides => new(Pick("div", "mod"), Numeric, Number(), Literal(Pick(2, 3, 7), Numeric)),
            _ => Number(),
        },
        _ => HasTables ? Term(Numeric, Pick(0, 1, 1, 2)) : Number(),
    };

    private Expression Choice(int depth)
    {
        var condition = Chance(85) ? Pick([.. _flags]) : Comparison(Number());
        return new("ite", Numeric, condition, Branch(), Branch());

        Expression Branch() => depth > 1 && Chance(75) ? Choice(depth - 1) : Random.Next(10) switch
        {
            < 7 => Literal(Random.Next(_spread), Numeric),
            7 => Sum([Number(), Literal(1, Numeric)]),
            _ => Number(),
        };
    }

    private Expression Number() => Pick([.. _numbers]);

    /// <summary>Large ones are few, and half of them next to a power of two, where a product or a sum first overflows.</summary>
    private Rational Coefficient() => Pick(1, -1) * (_magnitude <= 1000 ? 1 + Random.NextInt64(_magnitude)
        : Chance(60) ? Random.Next(1, 5)
        : Chance(50) ? ((Rational)_magnitude * Pick(1, 2, 4)) + Pick(-1, 0, 1)
        : 1 + Random.NextInt64(_magnitude));

    private Expression Comparison(Expression term) => Compare(
        term,
        Pick("<", "<=", "<=", ">=", ">=", ">", "=", _family == Family.Differences ? "<=" : "="),
        Chance(40) ? 0 : Random.Next(-3, 4) * (Rational)Pick(1, _magnitude));

    /// <summary>Compares a term with its hidden value and an offset.</summary>
    private Expression Compare(Expression term, string relation, Rational offset = default) =>
        Formula(relation, term, Literal(ValueOf(term) + offset, term.Sort));
}
