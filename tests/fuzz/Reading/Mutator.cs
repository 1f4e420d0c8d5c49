using System.Text;
using System.Text.RegularExpressions;

namespace SmtRva.Fuzz;

/// <summary>
/// Damages a script in a few places: words and brackets are dropped, doubled or replaced, and then perhaps a byte.
/// </summary>
internal sealed partial class Mutator(int seed) : Chooser(seed)
{
    private static readonly string[] Splinters =
    [
        "(", ")", "()", "|", "\"", ";", "\r", "\0", "0", "0.", "-1", "#x", "#b1", ":named", ":a", "_", "!", "as", "let",
        "par", "match", "lambda", "forall", "Int", "Real", "Bool", "ite", "div", "/", "*", "-", "distinct",
        "(_ divisible 2)", "(as x Int)", "(pop 1)", "(push 9)", "(reset-assertions)", "(get-model)", "(get-unsat-core)",
        "(get-unsat-assumptions)", "(get-value (x))", "(get-assignment)", "define-fun-rec", "define-sort",
        "declare-datatypes", "declare-sort", "99999999999999999999", "“", "\uFEFF", "Array", "select", "store", "const",
        "(Array Int Int)", ":pattern", ":weight", "is", "(_ BitVec 0)", "get-qe", "simplify", "apply", "eval", "assert-soft",
        "minimize", "count-models", "get-interpolants", "(reset)", "^", "true",
    ];

    public byte[] Mutate(string script)
    {
        List<string> pieces = [.. Piece().Matches(script).Select(static piece => piece.Value)];
        for (var edits = Random.Next(1, 4); edits > 0; edits--)
        {
            var place = Random.Next(pieces.Count);
            var (own, other, splinter) = (pieces[place], Pick([.. pieces]), Pick(Splinters));
            pieces[place] = Pick("", splinter, other, $"{other} ", $"{own} {splinter} ", $"{own} {other} ", $"({own})");
        }

        var bytes = Encoding.UTF8.GetBytes(string.Concat(pieces));
        if (Chance(12))
        {
            bytes[Random.Next(bytes.Length)] = (byte)Random.Next(256);
        }

        return Chance(12) ? bytes[..Random.Next(bytes.Length)] : bytes;
    }

    [GeneratedRegex(@";.*\n|[()]\s*|[^()\s]+\s*")]
    private static partial Regex Piece();
}
