using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>
/// Formulas as answers about functions and arrays. The solver may decline, but a formula that it gives must meet its definition.
/// </summary>
internal sealed class FunctionExaminer(IReadOnlyList<Peer> peers, long work) : Examiner(peers, work)
{
    protected override IEnumerable<string> Excuses => ["limit", "a shared function or array", "stands under a function"];

    protected override void Examine(List<Expression> formulas)
    {
        var body = Formula("and", formulas.Take(Random.Next(1, 4)));
        var mentioned = Script.Constants.Where(body.Mentions).DefaultIfEmpty(Script.Constants[0]).ToList();
        var (left, right) = (mentioned[Random.Next(mentioned.Count)], mentioned[Random.Next(mentioned.Count)]);
        var projection = left.Sort.IsArithmetic ? Formula("exists", left, body) : body;
        Follow($"(simplify {body})", result => Refute($"{result} is {body}", Formula("xor", body, result)));
        Follow($"(get-qe {projection})", result => Refute($"{result} is {projection}", Formula("xor", projection, result)));

        // Each side says the same as the other denies, through a constant of its own.
        Expression[] own = [new("first", left.Sort), new("second", right.Sort)];
        Script = Script with { Constants = [.. Script.Constants, .. own] };
        var (first, second) = (Through(own[0], left, Formula("and", formulas)), Through(own[1], right, Not(body)));
        Follow($"(get-interpolant {first} {second})", result =>
        {
            if (ReplyTree.Of(result.Head).Words.Any(static word => word is "first" or "second"))
            {
                throw new FaultException($"{result} is not shared by {first} and {second}");
            }

            Refute($"{first} implies {result}", first, Not(result));
            Refute($"{result} contradicts {second}", result, second);
        });
    }

    private static Expression Through(Expression alias, Expression constant, Expression formula) =>
        Formula("and", Formula("=", alias, constant), new("let", Sort.Bool, constant, alias, formula));

    private void Follow(string command, Action<Expression> check)
    {
        var reply = Ask(command)[0];
        Tally.Add(IsError(reply) ? "declined" : "formulas");
        if (!IsError(reply))
        {
            check(ReplyTree.Of(reply).Verbatim);
        }
    }
}
