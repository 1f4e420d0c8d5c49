using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

// Each method asserts the premises of one kind of proof, and gives the trigger that denies its conclusion, and a near miss.
internal sealed partial class PlantedGenerator
{
    private (Expression Trigger, Expression NearMiss) Certificate() => (_family, Random.Next(10)) switch
    {
        (Family.Polyhedra, _) => Shadows(),
        (Family.Knapsacks, _) => Knapsack(),
        (Family.Arrays, < 7) => CommutingStores(),
        (Family.Functions or Family.Arrays, < 8) => Diamonds(),
        (_, 0) => Pigeons(),
        (Family.Differences, < 5) => BusyMachines(),
        (Family.Choices or Family.Differences, 5) => Permutation(),
        (not Family.Differences, < 4) when Numeric.IsInt => Divisibility(),
        _ => Farkas(),
    };

    private void Premise(Expression formula)
    {
        _assertions.Add(Truth(formula));
        _certificate.Add(formula);
    }

    /// <summary>Upper bounds add up. Each is stated outright, or follows in each of two cases, or by rounding.</summary>
    private (Expression, Expression) Farkas()
    {
        var path = Enumerable.Range(0, Pick(3, 5, 9)).Select(_ => Number()).ToList();
        var isPath = _family == Family.Differences;
        var total = Sum(path.Zip(path.Skip(1), (from, to) =>
        {
            var row = isPath ? Minus(from, to) : Row();
            Premise(Random.Next(4) switch
            {
                0 or 1 => Formula("or", InTwoSteps(row, to), InTwoSteps(row, to)),
                2 when Numeric.IsInt && !isPath => Rounded(row),
                _ => Compare(row, "<="),
            });
            return Times(isPath ? 1 : Coefficient().Abs(), row);
        }));
        return (Compare(total, ">"), Compare(total, ">="));

        Expression InTwoSteps(Expression row, Expression end)
        {
            var part = isPath ? Minus(Number(), end) : Row();
            return Formula("and", Compare(Minus(row, part), "<="), Compare(part, "<="));
        }

        Expression Rounded(Expression row)
        {
            var factor = Pick(2, 3, 10);
            var rest = NewConstant(Numeric, factor - 1);
            return Formula("and", Compare(Sum([Times(factor, row), rest]), "<="), Formula(">=", rest, Literal(0, Numeric)));
        }
    }

    /// <summary>Equations fix the remainder of a sum, whatever multiple of the modulus is added.</summary>
    private (Expression, Expression) Divisibility()
    {
        var rows = Enumerable.Range(0, Pick(1, 2, 4)).Select(_ => Row()).ToList();
        rows.ForEach(row =>
            Premise(Chance(70) ? Compare(row, "=") : Formula("and", Compare(row, "<", 1), Compare(row, ">", -1))));
        var modulus = Coefficient().Abs() + 2;
        var total = Sum([Times(modulus, Row()), .. rows.Select(row => Times(Coefficient(), row))]);
        var between = Formula("and", Compare(total, ">"), Compare(total, "<", modulus));
        return (Chance(50) ? Compare(total, "=", 1) : between, Compare(total, "="));
    }

    /// <summary>
    /// A remainder takes so many items at least, as a table shows. Many weights are multiples of the modulus, so that branching
    /// soon fixes every item that could make a row whole.
    /// </summary>
    private (Expression, Expression) Knapsack()
    {
        var modulus = Pick(31, 101, 101, 211);
        var weights = Enumerable.Range(0, Random.Next(17, 22))
            .Select(_ => Chance(45) ? modulus * Pick(1, 2, 3) : Random.Next(1, modulus)).ToList();
        var items = weights.ConvertAll(_ => NewConstant(Sort.Int, Chance(15) ? 1 : 0));
        items.ForEach(item => Premise(Formula(">=", item, Literal(0, Sort.Int))));
        items.ForEach(item => Premise(Formula("<=", item, Literal(1, Sort.Int))));
        var load = Sum(weights.Zip(items, static (weight, item) => Times(weight, item)));
        var (turns, remainder) = int.DivRem((int)ValueOf(load).Numerator, modulus);
        Premise(Compare(Sum([load, Times(modulus, NewConstant(Sort.Int, -turns))]), "="));

        int[] none = [0, .. Enumerable.Repeat(items.Count, modulus - 1)];
        var fewest = weights.Aggregate(none, (before, weight) =>
            [.. before.Select((count, rest) => Math.Min(count, before[(rest + modulus - (weight % modulus)) % modulus] + 1))]);
        return (Formula("<", Sum(items), Literal(fewest[remainder], Sort.Int)), Compare(Sum(items), "<="));
    }

    /// <summary>As many pigeons as holes, of which the trigger closes one.</summary>
    private (Expression, Expression) Pigeons()
    {
        var homes = Shuffled(Enumerable.Range(0, Pick(5, 6, 7, 8)));
        var pigeons =
            Array.ConvertAll(homes, home => homes.Order().Select(hole => NewConstant(Sort.Bool, hole == home ? 1 : 0)).ToList());
        Array.ForEach(pigeons, pigeon => Premise(Formula("or", pigeon)));
        foreach (var (first, second) in homes.SelectMany(hole => Pairs([.. pigeons.Select(pigeon => pigeon[hole])])))
        {
            Premise(Formula("not", Formula("and", first, second)));
        }

        var absences = pigeons.Select(static pigeon => Formula("not", pigeon[0])).ToList();
        return (Formula("and", absences), Formula("and", absences.Where(absence => ValueOf(absence).IsOne)));
    }

    /// <summary>The same with distinct integers, which are tied to the other numbers.</summary>
    private (Expression, Expression) Permutation()
    {
        var places = Shuffled(Enumerable.Range(0, Pick(4, 6, 8))).Select(place => NewConstant(Sort.Int, place)).ToList();
        places.ForEach(place => Premise(Formula(">=", place, Literal(0, Sort.Int))));
        Premise(Formula("distinct", places));
        _assertions.AddRange(places.Where(_ => Numeric.IsInt).Select(place => Truth(Compare(Minus(place, Number()), "<=", 1))));
        return (Below(places.Count - 1), Below(places.Count));

        Expression Below(int limit) => Formula("and", places.Select(place => Formula("<", place, Literal(limit, Sort.Int))));
    }

    /// <summary>A schedule in which no machine is ever idle cannot be shortened.</summary>
    private (Expression, Expression) BusyMachines()
    {
        var (horizon, unit) = (Pick(12, 40), Rational.Of(_magnitude, Numeric.IsReal ? Pick(1, 3) : 1));
        var (start, end) = (NewConstant(Numeric, 0), NewConstant(Numeric, horizon * unit));
        List<(Expression Start, Rational Length)> all = [];
        for (var machines = Pick(1, 3, 4); machines > 0; machines--)
        {
            int[] times = [0, .. Shuffled(Enumerable.Range(1, horizon - 1))[..Pick(3, 4, 6)].Order(), horizon];
            var tasks =
                times.Zip(times[1..], (from, to) => (Start: NewConstant(Numeric, from * unit), (to - from) * unit)).ToList();
            tasks.ForEach(task => Premise(Formula("and", Precedes((start, 0), task.Start), Precedes(task, end))));
            Pairs(tasks).ForEach(pair =>
                Premise(Formula("or", Precedes(pair.First, pair.Second.Start), Precedes(pair.Second, pair.First.Start))));
            all.AddRange(tasks);
        }

        var orders = Pairs(all).Where(_ => Chance(10)).Select(pair => Precedes(pair.First, pair.Second.Start));
        _assertions.AddRange(orders.Where(order => ValueOf(order).IsOne).Select(Truth));
        return (Compare(Minus(end, start), "<"), Compare(Minus(end, start), "<="));

        Expression Precedes((Expression Start, Rational Length) task, Expression time) =>
            Formula(">=", Minus(time, task.Start), Literal(task.Length, Numeric));
    }

    /// <summary>A chain of equalities, each by one of two ways, makes a function agree at both ends.</summary>
    private (Expression, Expression) Diamonds()
    {
        var function = _functions[0];
        var first = Term(function.Domain[0], 1);
        var last = first;
        for (var links = Pick(4, 10, 25); links > 0; links--)
        {
            var next = NewConstant(first.Sort, ValueOf(first));
            Expression[] middles = [NewConstant(first.Sort, ValueOf(first)), Term(first.Sort, 1)];
            var ways = middles.Select(middle => Formula("and", Formula("=", last, middle), Formula("=", middle, next)));
            Premise(Formula("or", Shuffled(ways)));
            last = next;
        }

        var agreement = Formula("=", Apply(function, first), Apply(function, last));
        return (Formula("not", agreement), agreement);
    }

    /// <summary>Stores at distinct indices commute. If one index repeats, the order matters after all.</summary>
    private (Expression, Expression) CommutingStores()
    {
        var array = (ArraySort)_tableSorts[^1];
        var writes = Enumerable.Range(0, Pick(3, 6, 10))
            .Select(index => (Index: NewConstant(array.Index, index), Value: Term(array.Element, 1))).ToList();
        Premise(Formula("distinct", writes.Select(static write => write.Index)));
        var (origin, twin) = (Term(array, 1), NewConstant(array.Index, 0));
        var (plain, shuffled) = (Write(origin, writes), Write(origin, Shuffled(writes)));
        var overwritten = Write(shuffled, [(twin, NewConstant(array.Element, ValueOf(writes[0].Value) + 1))]);
        return (Formula("distinct", plain, shuffled), Formula("distinct", plain, overwritten));

        Expression Write(Expression start, IEnumerable<(Expression Index, Expression Value)> changes) =>
            changes.Aggregate(start, (before, change) => Apply(array.Store, before, change.Index, change.Value));
    }

    /// <summary>
    /// The shadow of a polyhedron lies in that of its rows' sums. A row that a sum contradicts takes the hidden point out.
    /// </summary>
    private (Expression, Expression) Shadows()
    {
        var (free, edge) = (_numbers.Count, Row());
        _numbers.AddRange(Enumerable.Range(0, Pick(2, 3, 5)).Select(_ => NewName(Numeric, Random.Next(_spread))).ToList());
        var rows = Enumerable.Range(0, Numeric.IsReal ? Pick(6, 12, 20) : Pick(4, 7))
            .Select(_ => (Term: Sum([Row(), Row()]), Slack: (Rational)Pick(0, 1, 7))).ToList();
        var sums = rows.Zip(Shuffled(rows), static (a, b) => (Term: Sum([a.Term, b.Term]), Slack: a.Slack + b.Slack)).ToList();
        var bound = _numbers[free..];
        _numbers.RemoveRange(free, bound.Count);
        Premise(Block(rows));
        return (Formula("not", Block(sums)), Formula("not", Block(rows, Compare(Sum([sums[0].Term, edge]), ">", sums[0].Slack))));

        Expression Block(List<(Expression Term, Rational Slack)> bounds, params Expression[] more) => bound.Aggregate(
            Formula("and", [.. bounds.Select(row => Compare(row.Term, "<=", row.Slack)), .. more]),
            static (body, variable) => Formula("exists", variable, body));
    }

    private static List<(T First, T Second)> Pairs<T>(List<T> items) =>
        [.. items.SelectMany((first, place) => items.Skip(place + 1).Select(second => (first, second)))];
}
