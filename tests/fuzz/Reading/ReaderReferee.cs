using System.Text;
using System.Text.RegularExpressions;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Fuzz;

/// <summary>A damaged script must get well-formed errors that blame the script, and never a crash or a hang.</summary>
internal static partial class ReaderReferee
{
    private const long Work = 20_000;

    /// <summary>Judges a mutant of some phrases, or now and then of the random script.</summary>
    /// <exception cref="FaultException">The solver is at fault.</exception>
    public static void Judge(Case trial, Script script, Statistics tally)
    {
        var random = new Random(trial.Seed);
        var phrases = random.GetItems([.. Phrasebook.Phrases], random.Next(1, 4));
        var mutator = new Mutator(random.Next());
        Judge(
            random.Next(8) == 0
                ? mutator.Mutate($"{script}")
                : [.. Encoding.UTF8.GetBytes(Phrasebook.Prelude), .. mutator.Mutate(string.Join('\n', phrases))],
            tally);
    }

    /// <exception cref="FaultException">The solver is at fault.</exception>
    public static void Judge(byte[] script, Statistics tally)
    {
        using var output = new StringWriter();
        using var input = new MemoryStream(script);
        new Interpreter(output, TextWriter.Null, new() { Limits = new() { Work = Work } }).Run(input);
        foreach (var error in $"{output}".Split('\n').Where(static line => line.StartsWith("(error", StringComparison.Ordinal)))
        {
            tally.Add(ErrorLine().IsMatch(error) && error.Count('(') == error.Count(')')
                ? "errors"
                : throw new FaultException($"bad error: {error}\n{Encoding.UTF8.GetString(script)}"));
        }
    }

    [GeneratedRegex("""^\(error "line [1-9]\d* column [1-9]\d*: (?!internal)[^"]+"\)$""")]
    private static partial Regex ErrorLine();
}
