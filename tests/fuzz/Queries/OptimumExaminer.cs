using System.Collections.Immutable;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>
/// Objectives and groups of soft constraints under each priority, and sometimes cut off by a limit. No model may pass a bound,
/// some model must come as near as the bound says, and the points of a Pareto front must be undominated and leave none out.
/// </summary>
internal sealed class OptimumExaminer(IReadOnlyList<Peer> peers, long work) : Examiner(peers, work)
{
    private const int MostPoints = 4;

    private static readonly Rational Far = BigInteger.Pow(10, 60);

    private static readonly ImmutableDictionary<string, Rational> Symbols =
        ImmutableDictionary<string, Rational>.Empty.Add("oo", Far).Add("epsilon", 0);

    protected override void Examine(List<Expression> formulas)
    {
        var numbers = Script.Constants.Where(static constant => constant.Sort.IsNumeric).ToList();
        List<Expression> hard = [formulas[0], .. numbers.Where(_ => Random.Next(4) > 0).Select(Boxed)];
        hard.AddRange(numbers.Where(_ => Random.Next(5) == 0).Select(Sieved));
        var terms = formulas.SelectMany(ClosedParts).Concat(Script.Constants).ToList();
        var goals = Enumerable.Range(0, Random.Next(1, 4)).Select(index => NextGoal(terms, index)).ToList();
        var priority = goals.Count == 1 ? "lex" : Pick(["lex", "box", "pareto"]);
        var problem = $"(set-option :opt.priority {priority})(assert {Formula("and", hard)})"
            + string.Concat(goals.Select(static goal => goal.Commands));
        if (priority == "pareto")
        {
            CheckFront(problem, hard, goals);
        }
        else if (Ask($"{problem}(check-sat)(get-objectives)", Random.Next(4) == 0 ? 1 << Random.Next(8, 15) : null)
            is [_, var bounds] && !IsError(bounds))
        {
            foreach (var (goal, bound) in goals.Zip(BoundsIn(bounds)))
            {
                var attainment = CheckBound($"{problem} has the bounds {bounds}", hard, goal, bound);
                hard.AddRange(priority == "lex" && attainment is not null ? [attainment] : []);
            }
        }
    }

    private static Expression Boxed(Expression number) => Formula(
        "and",
        Formula("<=", Expression.Literal(-5, number.Sort), number),
        Formula("<=", number, Expression.Literal(6, number.Sort)));

    private static Expression AsReal(Expression term) => term.Sort.IsInt ? new("to_real", Sort.Real, term) : term;

    private static IEnumerable<Expression> ClosedParts(Expression term) =>
        term.Head is "forall" or "exists" or "let" ? [term] : term.Operands.SelectMany(ClosedParts).Prepend(term);

    private static IEnumerable<ReplyTree> BoundsIn(string reply) =>
        ReplyTree.Of(reply).Members.Skip(1).Select(static pair => pair.Members[^1]);

    /// <summary>The number in a bound, with infinity as one that is far away and epsilon as zero.</summary>
    private static Rational ValueOf(ReplyTree bound) => bound.ToExpression().Evaluate(Symbols);

    private T Pick<T>(List<T> options) => options[Random.Next(options.Count)];

    /// <summary>A quantifier cuts the range of a number into many pieces, which an optimisation has to climb.</summary>
    private Expression Sieved(Expression number)
    {
        var (count, period) = (new Expression("k", Sort.Int), Rational.Of(Random.Next(2, 5), number.Sort.IsInt ? 1 : 3));
        var start = new Expression("*", Sort.Real, Real(period), AsReal(count));
        var end = new Expression("+", Sort.Real, start, Real(period / Random.Next(2, 4)));
        var window = Formula("and", Formula("<=", start, AsReal(number)), Formula("<", AsReal(number), end));
        return Not(Formula("exists", count, window));

        static Expression Real(Rational value) => Expression.Literal(value, Sort.Real);
    }

    private Goal NextGoal(List<Expression> terms, int index)
    {
        if (Random.Next(2) == 0 && terms.FindAll(static term => term.Sort.IsNumeric && term.Value is null) is [_, ..] numbers)
        {
            var (term, isMaximum) = (Pick(numbers), Random.Next(2) == 0);
            return new($"({(isMaximum ? "maximize" : "minimize")} {term})", AsReal(term), isMaximum);
        }

        var formulas = terms.FindAll(static term => term.Sort.IsBool);
        var softs = Enumerable.Range(0, Random.Next(2, 9)).Select(_ => (
            Formula: Random.Next(2) == 0 ? Pick(formulas) : Not(Pick(formulas)),
            Weight: Expression.Literal(Rational.Of(Random.Next(-1, 7), Pick([1, 1, 2])), Sort.Real))).ToList();
        var penalties = softs.Select(
            static soft => new Expression("ite", Sort.Real, soft.Formula, Expression.Literal(0, Sort.Real), soft.Weight));
        return new(
            string.Concat(softs.Select(soft => $"(assert-soft {soft.Formula} :weight {soft.Weight} :id g{index})")),
            new("+", Sort.Real, [.. penalties]),
            IsMaximum: false);
    }

    /// <summary>Gives the formula that the bound is attained, if it is said to be.</summary>
    private Expression? CheckBound(string claim, List<Expression> hard, Goal goal, ReplyTree bound)
    {
        if (bound.Members is [{ Text: "interval" }, var least, var greatest])
        {
            Tally.Add("ranges");
            var (reached, ceiling) = goal.IsMaximum ? (least, greatest) : (greatest, least);
            Satisfy(claim, reached.Words.Contains("oo") ? hard : [.. hard, goal.Reaches(ValueOf(reached))]);
            if (!ceiling.Words.Contains("oo"))
            {
                Refute(claim, [.. hard, goal.Passes(ValueOf(ceiling))]);
            }

            return null;
        }

        Tally.Add("optima");
        var value = ValueOf(bound);
        if (bound.Words.Contains("oo"))
        {
            Satisfy(claim, [.. hard, goal.Passes(value)]);
            return null;
        }

        var isAttained = !bound.Words.Contains("epsilon");
        Refute(claim, [.. hard, isAttained ? goal.Passes(value) : goal.Reaches(value)]);
        Satisfy(claim, [.. hard, goal.Reaches(isAttained ? value : value + ((goal.IsMaximum ? -1 : 1) / Far))]);
        return isAttained ? goal.Reaches(value) : null;
    }

    private void CheckFront(string problem, List<Expression> hard, List<Goal> goals)
    {
        var advances = new List<Expression>();
        var replies = Ask(problem + string.Concat(Enumerable.Repeat("(check-sat)(get-objectives)", MostPoints)));
        var claim = $"{problem} has the front {string.Join(' ', replies)}";
        foreach (var reply in replies.Chunk(2).TakeWhile(static reply => reply[0] == "sat"))
        {
            Tally.Add("pareto-points");
            var point = goals.Zip(BoundsIn(reply[1]).Select(ValueOf), static (goal, value) => (goal, value)).ToList();
            var noWorse = Formula("and", point.Select(static at => at.goal.Reaches(at.value)));
            Satisfy(claim, [.. hard, .. advances, noWorse]);
            advances.Add(Formula("or", point.Select(static at => at.goal.Passes(at.value))));
            Refute(claim, [.. hard, noWorse, advances[^1]]);
        }

        if (replies.ElementAtOrDefault(2 * advances.Count) == "unsat")
        {
            Refute(claim, [.. hard, .. advances]);
        }
    }

    /// <summary>An objective or a group, with its value as a Real.</summary>
    private sealed record Goal(string Commands, Expression Term, bool IsMaximum)
    {
        public Expression Reaches(Rational value) => Formula(IsMaximum ? ">=" : "<=", Term, Expression.Literal(value, Sort.Real));

        public Expression Passes(Rational value) => Formula(IsMaximum ? ">" : "<", Term, Expression.Literal(value, Sort.Real));
    }
}
