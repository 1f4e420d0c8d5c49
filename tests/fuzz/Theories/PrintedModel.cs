using System.Text.RegularExpressions;

namespace SmtRva.Fuzz;

/// <summary>A reply to <c>get-model</c>, and the formulas that it is said to satisfy, for a peer to check.</summary>
internal sealed partial record PrintedModel(string Text, IEnumerable<string> Claims)
{
    /// <summary>
    /// A script that is satisfiable if the claims hold. Peers take no definition of an operator, and choose their own.
    /// </summary>
    public string Check(Script script) =>
        $"(push 1){string.Concat(Elements.Select(static element => $"(declare-const {element} U)"))}"
        + (Elements.Count > 1 ? $"(assert (distinct {string.Join(' ', Elements)}))" : "") + $"{Body(script)}(pop 1)\n";

    /// <summary>The same as a whole script, with no other elements. A peer may take a declared sort to be infinite.</summary>
    public string CheckClosed(Script script)
    {
        var enumeration = $"(declare-datatype U ({string.Concat(Elements.Select(static element => $"({element})"))}))";
        var sorts = script.Sorts.Replace("(declare-sort U 0)", enumeration, StringComparison.Ordinal);
        return $"(set-logic ALL){sorts}{Body(script)}";
    }

    private List<string> Elements =>
        [.. Element().Matches(Text + string.Concat(Claims)).Select(static m => m.Groups[1].Value).Append("U_0").Distinct()];

    private string Body(Script script)
    {
        var definitions = Text.Split('\n')[1..^1].Where(static line => !Operator().IsMatch(line));
        var assertions = Claims.Select(static claim => $"(assert {claim})");
        return Element().Replace(string.Concat([.. definitions, script.Closure, .. assertions, "(check-sat)"]), "$1");
    }

    [GeneratedRegex(@"\(as @(U_\d+) U\)")]
    private static partial Regex Element();

    [GeneratedRegex(@"^\s*\(define-fun (div|mod|/) ")]
    private static partial Regex Operator();
}
