using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>
/// <c>count-models</c> and <c>get-models</c>. The points listed must be distinct models and, if they are fewer than were asked
/// for, all there are. In a box without quantifiers the tester also counts for itself.
/// </summary>
internal sealed class CountExaminer(IReadOnlyList<Peer> peers, long work) : Examiner(peers, work)
{
    private const int Listed = 6, Radius = 3;

    protected override void Examine(List<Expression> formulas)
    {
        var counted = Script.Constants.Where((_, place) => place == 0 || Random.Next(4) > 0).ToList();
        var isBoxed = Random.Next(4) > 0;
        formulas = [.. formulas.Take(2), .. counted.Where(constant => isBoxed && !constant.Sort.IsBool).Select(Boxed)];
        var (names, assertions) = (string.Join(' ', counted), string.Concat(formulas.Select(static f => $"(assert {f})")));
        if (Ask($"{assertions}(count-models ({names}))(get-models ({names}) {Listed})") is not [var count, var list]
            || IsError(count) || IsError(list))
        {
            Tally.Add("limits");
            return;
        }

        var points = ReplyTree.Of(list).Members.Select(static point => Formula(
            "and", point.Members.Select(static pair => Formula("=", pair.Members[0].Verbatim, pair.Members[1].Verbatim))))
                .ToList();
        Tally.Add(count == "infinite" ? "infinite" : "counts");
        var expected = int.TryParse(count, out var few) ? Math.Min(few, Listed) : Listed;
        if (points.Count != expected || points.DistinctBy(static point => $"{point}").Count() != expected)
        {
            throw new FaultException($"{assertions} has {count} models on {names}, but lists {list}");
        }

        foreach (var point in points.Take(1).Union(points.TakeLast(1)))
        {
            Satisfy($"{point} is a model", [.. formulas, point]);
        }

        Action<string, IEnumerable<Expression>> expect = count == $"{points.Count}" ? Refute : Satisfy;
        expect($"{assertions} has {count} models on {names}, among them {list}", [.. formulas, .. points.Select(Not)]);
        if (isBoxed && counted.Count == Script.Constants.Length && counted.TrueForAll(static constant => !constant.Sort.IsReal)
            && !formulas.Exists(static formula => formula.IsQuantified))
        {
            var known = Box(counted).Count(point => formulas.TrueForAll(formula => formula.Evaluate(point).IsOne));
            Tally.Add(count == $"{known}" ? "boxes" : throw new FaultException($"{assertions} has {known} models, not {count}"));
        }
    }

    private static IEnumerable<ImmutableDictionary<string, Rational>> Box(List<Expression> constants) => constants.Aggregate(
        (IEnumerable<ImmutableDictionary<string, Rational>>)[[]],
        static (points, constant) => points.SelectMany(
            _ => constant.Sort.IsBool ? [0, 1] : Enumerable.Range(-Radius, (2 * Radius) + 1),
            (point, value) => point.Add(constant.Head, value)));

    /// <summary>A Real is mostly kept to halves, or hardly any count would be finite.</summary>
    private Expression Boxed(Expression number)
    {
        var (least, greatest) = (Expression.Literal(-Radius, number.Sort), Expression.Literal(Radius, number.Sort));
        var window = Formula("and", Formula("<=", least, number), Formula("<=", number, greatest));
        return number.Sort.IsReal && Random.Next(4) > 0
            ? Formula("and", window, Formula("is_int", new Expression("+", Sort.Real, number, number)))
            : window;
    }
}
