using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>A reply as a tree, read without the solver's help.</summary>
/// <param name="Text">The reply, or this part of it.</param>
/// <param name="Members">Of a list, its members.</param>
internal sealed partial record ReplyTree(string Text, IReadOnlyList<ReplyTree> Members)
{
    /// <summary>The formula as it was printed, to be given back to a solver.</summary>
    public Expression Verbatim => new(Text, Sort.Bool);

    public IEnumerable<string> Words => Token().Matches(Text).Select(static token => token.Value);

    public static ReplyTree Of(string reply) => Read(new(Token().Matches(reply).Select(static token => token.Value)));

    /// <summary>The term in the operators that the tester evaluates. Its sorts mean nothing.</summary>
    public Expression ToExpression() => Members switch
    {
        [] when Text is "true" or "false" => Number(Text == "true" ? 1 : 0),
        [] when char.IsAsciiDigit(Text[0]) => Number(Decimal(Text.Split('.'))),
        [] => new(Text, Sort.Real),
        [{ Text: "let" }, var bindings, var body] => bindings.Members.Aggregate(
            body.ToExpression(),
            static (scope, binding) => Apply("let", binding.Members[0].ToExpression(), binding.Members[1].ToExpression(), scope)),
        [{ Text: "/" }, var dividend, var divisor] =>
            Apply("*", dividend.ToExpression(), Number(divisor.ToExpression().Evaluate([]).Reciprocal())),
        [{ Text: "-" }, var operand] => Apply("-", Number(0), operand.ToExpression()),
        [{ Text: "-" }, ..] => Operands().Aggregate(static (left, right) => Apply("-", left, right)),
        _ => Apply(Members[0].Text, Operands()),
    };

    private static ReplyTree Read(Queue<string> tokens)
    {
        if (tokens.Dequeue() is var word and not "(")
        {
            return new(word, []);
        }

        var members = new List<ReplyTree>();
        while (tokens.Peek() != ")")
        {
            members.Add(Read(tokens));
        }

        return new($"({string.Join(' ', members.Select(static member => member.Text))}{tokens.Dequeue()}", members);
    }

    private static Rational Decimal(string[] parts) => Rational.Of(
        BigInteger.Parse(string.Concat(parts), CultureInfo.InvariantCulture),
        BigInteger.Pow(10, parts is [_, var fraction] ? fraction.Length : 0));

    private static Expression Number(Rational value) => Expression.Literal(value, Sort.Real);

    private static Expression Apply(string head, params IEnumerable<Expression> operands) => new(head, Sort.Real, [.. operands]);

    [GeneratedRegex(@"[()]|[^()\s]+")]
    private static partial Regex Token();

    private IEnumerable<Expression> Operands() => Members.Skip(1).Select(static member => member.ToExpression());
}
