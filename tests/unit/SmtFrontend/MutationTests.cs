using System.Text;
using System.Text.RegularExpressions;
using SmtRva.Solver;
using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.SmtFrontend;

/// <summary>Damaged copies of our own scripts must get well-formed replies, and never a crash or a hang.</summary>
internal sealed partial class MutationTests
{
    private const int MutantsPerSeed = 250;

    private static readonly string[] Splinters =
    [
        "(", ")", "()", "|", "\"", ";", "\r", "\0", "0", "0.", "-1", "#x", "#b1", ":named", ":a", "_", "!", "as", "let",
        "par", "match", "lambda", "forall", "Int", "Real", "Bool", "ite", "div", "/", "*", "-", "distinct",
        "(_ divisible 2)", "(as x Int)", "(pop 1)", "(push 9)", "(reset-assertions)", "(get-model)", "(get-unsat-core)",
        "(get-unsat-assumptions)", "(get-value (x))", "(get-assignment)", "define-fun-rec", "define-sort",
        "declare-datatypes", "declare-sort", "99999999999999999999", "“", "\uFEFF",
    ];

    [Test]
    public void A_mutant_gets_well_formed_replies([Range(1, 3)] int seed)
    {
        var random = new Random(seed);
        var originals = Known.Select(static name => Piece().Matches(Text(name))).ToList();
        var options = new InterpreterOptions { Limits = new() { Work = 5000 } };
        var errors = 0;
        for (var round = 0; round < MutantsPerSeed; round++)
        {
            var mutant = Mutate([.. originals[random.Next(originals.Count)].Select(static piece => piece.Value)], random);
            using var input = new MemoryStream(mutant);
            var replies = Run(interpreter => interpreter.Run(input), options);
            var failures = replies.Where(static reply => reply.StartsWith("(error", StringComparison.Ordinal)).ToList();
            errors += failures.Count;
            Assert.That(failures.Where(static line => !IsWellFormed(line)), Is.Empty, Encoding.UTF8.GetString(mutant));
        }

        Assert.That(errors, Is.GreaterThan(MutantsPerSeed / 2));
    }

    private static bool IsWellFormed(string error) =>
        ErrorLine().IsMatch(error) && error.Count('(') == error.Count(')') && IsError(error);

    private static byte[] Mutate(List<string> pieces, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0 && pieces.Count > 0; edits--)
        {
            var place = random.Next(pieces.Count);
            var (own, other) = (pieces[place], pieces[random.Next(pieces.Count)]);
            var splinter = Splinters[random.Next(Splinters.Length)];
            string[] replacements = ["", splinter, other, $"{own} {splinter} ", $"{own} {other} ", $"({own})"];
            pieces[place] = replacements[random.Next(replacements.Length)];
        }

        var bytes = Encoding.UTF8.GetBytes(string.Concat(pieces));
        if (random.Next(8) == 0)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return random.Next(8) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    [GeneratedRegex(@";.*\n|[()]\s*|[^()\s]+\s*")]
    private static partial Regex Piece();

    [GeneratedRegex("""^\(error "line [1-9]\d* column [1-9]\d*: [^"]+"\)$""")]
    private static partial Regex ErrorLine();
}
