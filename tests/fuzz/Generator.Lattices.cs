using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Fuzz;

// Blocks of several variables in windows, which atoms drawn one by one would never make: sums of multiples, skewed boxes,
// periodic stripes, sequences of floors and counters that wrap.
internal sealed partial class Generator
{
    private Expression Lattice(ImmutableArray<Expression> scope)
    {
        var sort = Pick(_sorts);
        var block = Random.Next(7) switch
        {
            0 => Multiples(Term(sort, 0, scope)),
            1 => MultiplesBeyond(Term(sort, 0, scope)),
            2 => SkewedBox(Term(Sort.Int, 0, scope)),
            3 => EqualFloors(Term(Sort.Real, 0, scope)),
            4 => Wraparound(Term(Sort.Int, 0, scope)),
            _ => Stripes(sort, scope),
        };
        return Chance(70) ? new("not", Sort.Bool, block) : block;
    }

    private Expression Multiples(Expression target)
    {
        var (counts, sort, size) = (NewIntegers(Pick(2, 2, 3)), target.Sort, Pick(9, 9, 60));
        var steps = Array.ConvertAll(counts, _ => Random.Next(2, size));
        var bounds = counts.Select(count => Chance(25) ? Window(count, 5) : new(">=", Sort.Bool, count, Whole(Pick(0, 0, 1))));
        Expression Total(Rational slack) => Sum(sort, counts.Select((count, index) => Times(steps[index] + slack, count, sort)));
        Expression[] reach = sort.IsReal
            ? [new("<=", Sort.Bool, Total(0), target), new("<=", Sort.Bool, target, Total(Rational.Of(1, Pick(2, 5, 9))))]
            : [Window(new("-", sort, target, Total(0)), Pick(0, 0, 1))];
        return Exists(counts, [.. bounds, .. reach]);
    }

    private Expression MultiplesBeyond(Expression limit)
    {
        var value = new Expression($"v{_names++}", limit.Sort);
        return Exists([value], [new(Pick(">", ">=", "<"), Sort.Bool, value, limit), new("not", Sort.Bool, Multiples(value))]);
    }

    private Expression SkewedBox(Expression address)
    {
        var (indices, weight) = (NewIntegers(Pick(2, 3)), Pick(1, 1, 2));
        var (windows, digits) = (new List<Expression>(), new List<Expression>());
        for (var row = 0; row < indices.Length; row++)
        {
            var sum = Sum(Sort.Int, indices.Select((index, column) =>
                Times(column == row ? Pick(1, 1, 1, 2) : column < row ? Random.Next(-3, 4) : 0, index, Sort.Int)));
            var width = Random.Next(1, 6);
            windows.Add(Window(sum, width));
            digits.Add(Times(weight, sum, Sort.Int));
            weight *= width + Pick(0, 1, 1, 2);
        }

        return Exists(indices, [.. windows, new("=", Sort.Bool, address, Sum(Sort.Int, digits))]);
    }

    private Expression EqualFloors(Expression shift)
    {
        var counts = NewIntegers(2);
        Expression Multiple(int index) => Times(Rational.Of(Random.Next(5, 14), Pick(3, 4, 5)), counts[index], Sort.Real);
        Expression[] arguments = [Multiple(0), Sum(Sort.Real, [shift, Multiple(1)])];
        return Exists(counts, [new("=", Sort.Bool, [.. arguments.Select(static t => new Expression("to_int", Sort.Int, t))])]);
    }

    private Expression Wraparound(Expression target)
    {
        var (counter, word) = (NewIntegers(1), Pick(64, 100, 256));
        var wrapped = new Expression("mod", Sort.Int, Times(Pick(1, 1, 3, -1), counter[0], Sort.Int), Whole(word));
        var value = Sum(Sort.Int, [wrapped, Times(Pick(0, 1, -2), counter[0], Sort.Int)]);
        return Exists(counter, [Window(counter[0], Random.Next(40, 2 * word)), new(Pick("=", "<"), Sort.Bool, value, target)]);
    }

    private Expression Stripes(Sort sort, ImmutableArray<Expression> scope)
    {
        var (time, counts, unit) = (new Expression($"v{_names++}", sort), NewIntegers(Pick(2, 2, 3, 4)), Random.Next(2, 7));
        return Exists([time, .. counts], [.. counts.Select(count => Window(
            Sum(sort, [time, Variable(sort, scope), Times(unit * Pick(1, 1, 2, 3, 5), count, sort)]),
            unit - (sort.IsReal ? Rational.Of(unit, Pick(2, 2, 3, 4)) : Pick(2, 2, 3))))]);
    }

    private Expression Window(Expression term, Rational width)
    {
        var least = Pick(0, 0, 1, -2);
        return new(
            "and",
            Sort.Bool,
            new(term.Sort.IsReal && Chance(20) ? "<" : "<=", Sort.Bool, Expression.Literal(least, term.Sort), term),
            new(term.Sort.IsReal && Chance(20) ? "<" : "<=", Sort.Bool, term, Expression.Literal(least + width, term.Sort)));
    }

    private Expression[] NewIntegers(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new Expression($"v{_names++}", Sort.Int))];

    private static Expression Whole(int value) => Expression.Literal(value, Sort.Int);

    private static Expression Times(Rational factor, Expression integer, Sort sort) =>
        new("*", sort, Expression.Literal(factor, sort), sort.IsReal ? new("to_real", sort, integer) : integer);

    private static Expression Sum(Sort sort, IEnumerable<Expression> terms) => new("+", sort, [.. terms]);

    private static Expression Exists(Expression[] variables, ImmutableArray<Expression> conjuncts) => variables.Aggregate(
        conjuncts is [var only] ? only : new Expression("and", Sort.Bool, conjuncts),
        static (body, variable) => new("exists", Sort.Bool, variable, body));
}
