using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>
/// <c>get-qe</c>, <c>simplify</c> and <c>apply</c>. A result must be equivalent to its formula, and agree with it at random
/// points by the tester's own evaluation.
/// </summary>
internal sealed class EliminationExaminer(IReadOnlyList<Peer> peers, long work) : Examiner(peers, work)
{
    private const int Points = 30;

    protected override void Examine(List<Expression> formulas)
    {
        var body = Formula(Random.Next(3) == 0 ? "or" : "and", [formulas[0], .. formulas.Skip(1).Take(2)]);
        var projection = Formula("exists", Script.Constants[Random.Next(Script.Constants.Length)], body);
        Check($"(get-qe {projection})", projection, witness: body);
        Check($"(simplify {body})", body, witness: body);
        Check($"(assert {formulas[^1]})(apply qe)", formulas[^1], witness: formulas[^1]);
    }

    /// <param name="commands">What to ask.</param>
    /// <param name="formula">What the reply must mean.</param>
    /// <param name="witness">The formula itself, or one that implies it and may be easier to evaluate.</param>
    private void Check(string commands, Expression formula, Expression witness)
    {
        if (Ask(commands) is not [var reply] || IsError(reply))
        {
            Tally.Add("limits");
            return;
        }

        var result = ReplyTree.Of(reply);
        if (result.Members is [{ Text: "goals" }, var goal])
        {
            result = ReplyTree.Of($"(and true {string.Join(' ', goal.Members.Skip(1).SkipLast(4).Select(static c => c.Text))})");
        }

        Tally.Add(result.Words.Any(static word => word[0] == 'v') ? "formulas" : "constants");
        Refute($"{commands} gives an equivalent in {reply}", Formula("xor", formula, result.Verbatim));
        if (result.Words.Any(static word => word is "exists" or "forall")
            && !(formula.IsQuantified && commands.StartsWith("(simplify", StringComparison.Ordinal)))
        {
            throw new FaultException($"{commands} leaves a quantifier in {reply}");
        }

        if (!witness.IsQuantified)
        {
            CompareAtPoints(result, witness, isEquivalent: witness == formula);
        }
    }

    private void CompareAtPoints(ReplyTree result, Expression witness, bool isEquivalent)
    {
        var term = result.ToExpression();
        foreach (var point in Enumerable.Range(0, Points).Select(_ => Point()))
        {
            var (given, known) = (term.Evaluate(point), witness.Evaluate(point));
            if (isEquivalent ? given != known : given < known)
            {
                throw new FaultException($"{result.Text} disagrees with {witness} at {string.Join(' ', point)}");
            }
        }

        Tally.Add("points", Points);
    }

    private ImmutableDictionary<string, Rational> Point() => Script.Constants.ToImmutableDictionary(
        static constant => constant.Head,
        constant => constant.Sort.IsBool
            ? Random.Next(2)
            : Rational.Of(Random.Next(-8, 9), constant.Sort.IsReal ? Random.Next(1, 5) : 1));
}
