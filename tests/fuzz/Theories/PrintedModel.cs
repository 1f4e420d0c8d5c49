using System.Text.RegularExpressions;

namespace SmtRva.Fuzz;

/// <summary>A reply to <c>get-model</c>, and the formulas that it is said to satisfy, for a peer to check.</summary>
internal sealed partial record PrintedModel(string Text, IEnumerable<string> Claims)
{
    /// <summary>
    /// A script that is satisfiable if the claims hold. Peers take no definition of an operator, and choose their own.
    /// </summary>
    public string Check(Script script)
    {
        var definitions = Text.Split('\n')[1..^1].Where(static line => !Operator().IsMatch(line));
        var body =
            string.Concat(definitions) + script.Closure + string.Concat(Claims.Select(static claim => $"(assert {claim})"));
        List<string> elements =
            [.. Element().Matches(body).Select(static match => match.Groups[1].Value).Append("U_0").Distinct()];
        return $"(push 1){string.Concat(elements.Select(static element => $"(declare-const {element} U)"))}"
            + (elements.Count > 1 ? $"(assert (distinct {string.Join(' ', elements)}))" : "")
            + $"{Element().Replace(body, "$1")}(check-sat)(pop 1)\n";
    }

    [GeneratedRegex(@"\(as @(U_\d+) U\)")]
    private static partial Regex Element();

    [GeneratedRegex(@"^\s*\(define-fun (div|mod|/) ")]
    private static partial Regex Operator();
}
