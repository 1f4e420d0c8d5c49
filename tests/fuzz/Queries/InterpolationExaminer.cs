namespace SmtRva.Fuzz;

/// <summary>
/// Sequences and trees of interpolants, and both forms of <c>get-interpolant</c>. Each must follow from its premises, and mention
/// only what is shared. Formulas that have a model get one more, which denies a consequence of theirs.
/// </summary>
internal sealed class InterpolationExaminer(IReadOnlyList<Peer> peers, long work) : Examiner(peers, work)
{
    protected override void Examine(List<Expression> formulas)
    {
        if (formulas.Count == 1 || Ask($"(assert {Formula("and", formulas)})(check-sat)") is not ["unsat"])
        {
            var some = formulas.Where((_, index) => index == 0 || Random.Next(3) > 0).ToList();
            formulas.Add(Not(Formula("exists", Script.Constants[Random.Next(Script.Constants.Length)], Formula("and", some))));
        }

        var (first, second) = (Formula("and", formulas[..^1]), formulas[^1]);
        CheckPair($"(get-interpolant {first} {second})", first, second);
        CheckPair($"(assert {first})(get-interpolant I {Not(second)})", first, second);
        CheckTree(formulas);
    }

    private static bool IsFreeIn(Expression term, string name) => term.Head is "exists" or "forall"
        ? term.Operands[0].Head != name && IsFreeIn(term.Operands[1], name)
        : term.Head == name || term.Operands.Any(operand => IsFreeIn(operand, name));

    private void CheckPair(string commands, Expression first, Expression second)
    {
        if (Ask(commands) is [var reply] && !IsError(reply))
        {
            var tree = ReplyTree.Of(reply);
            var interpolant = tree.Members is [{ Text: "define-fun" }, .., var body] ? body : tree;
            Check(commands, interpolant, [first], [first], [second]);
            Refute($"{commands} gives a contradiction in {reply}", interpolant.Verbatim, second);
        }
    }

    /// <summary>The parts before the root form one chain, or two.</summary>
    private void CheckTree(List<Expression> parts)
    {
        var (root, fork) = (parts.Count - 1, Random.Next(1, parts.Count));
        var labels = parts.Select(static (_, index) => $"p{index}").ToList();
        var branch = fork < root ? $"({string.Join(' ', labels[fork..root])})" : "";
        var commands = string.Concat(parts.Zip(labels, static (part, label) => $"(assert (! {part} :named {label}))"))
            + $"(check-sat)(get-interpolants {string.Join(' ', labels[..fork])} {branch} {labels[root]})";
        if (Ask(commands) is not [_, var reply] || IsError(reply))
        {
            return;
        }

        var interpolants = ReplyTree.Of(reply).Members;
        for (var index = 0; index < root; index++)
        {
            var leaf = index < fork ? 0 : fork;
            List<Expression> premises = index == leaf ? [parts[index]] : [parts[index], interpolants[index - 1].Verbatim];
            Check(commands, interpolants[index], premises, parts[leaf..(index + 1)], [.. parts[..leaf], .. parts[(index + 1)..]]);
        }

        Refute(
            $"{commands} gives a contradiction in {reply}",
            parts[root],
            interpolants[fork - 1].Verbatim,
            interpolants[root - 1].Verbatim);
    }

    private void Check(
        string commands, ReplyTree interpolant, List<Expression> premises, List<Expression> inside, List<Expression> outside)
    {
        var names = interpolant.Words.Where(static word => word[0] == 'v' || word is "exists" or "forall").ToList();
        Tally.Add(names.Count > 0 ? "formulas" : "constants");
        if (names.Find(name => !inside.Exists(part => IsFreeIn(part, name)) || !outside.Exists(part => IsFreeIn(part, name)))
            is { } stranger)
        {
            throw new FaultException($"{commands} gives {interpolant.Text}, where {stranger} is not shared");
        }

        Refute($"{commands} gives a consequence in {interpolant.Text}", [.. premises, Not(interpolant.Verbatim)]);
    }
}
