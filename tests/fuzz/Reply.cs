using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using SmtRva.Logic;
using SmtRva.SmtFrontend;
using SmtRva.Solver;

namespace SmtRva.Fuzz;

/// <summary>What SmtRva said to one check of a script, and to the questions after it.</summary>
/// <param name="Answer"><c>sat</c>, <c>unsat</c> or <c>unknown</c>.</param>
/// <param name="Values">The reply to <c>get-value</c>.</param>
/// <param name="Core">The replies to <c>get-unsat-core</c> and <c>get-unsat-assumptions</c>.</param>
internal sealed partial record Reply(string Answer, string Values, string Core)
{
    public ImmutableDictionary<string, Rational> Model => Binding().Matches(Values).ToImmutableDictionary(
        static match => match.Groups["name"].Value,
        static match =>
            (match.Groups["minus"].Success ? -1 : 1) * Rational.Of(Number(match.Groups["top"]), Number(match.Groups["bottom"])));

    /// <summary>Runs a script, and gives a reply for each check.</summary>
    /// <exception cref="FaultException">A command failed for another reason than that there was nothing to give.</exception>
    public static List<Reply> To(Script script, DeciderSettings settings, long work, Statistics? tally = null)
    {
        using var output = new StringWriter();
        var interpreter = new Interpreter(output, TextWriter.Null, new() { Settings = settings });
        var reader = new CommandReader(new StringReader(script.Text(work)));
        while (reader.Read() is { } command)
        {
            interpreter.Execute(command);

            // Only a large script sweeps by itself, and what the engines keep must survive it.
            if (command is Command.Pop or Command.GetUnsatAssumptions)
            {
                interpreter.Context.Assertions.Sweep();
            }
        }

        tally?.Add("shared-clauses", interpreter.Statistics["shared-clauses"]);
        var lines = output.ToString().Split(Environment.NewLine);
        if (Array.Find(lines, static line => line.StartsWith("(error", StringComparison.Ordinal)
            && !line.Contains("not available")) is { } error)
        {
            throw new FaultException($"{settings}: {error}");
        }

        var starts = Enumerable.Range(0, lines.Length).Where(index => lines[index] == $"\"{Script.Marker}\"");
        return [.. starts.Select(start => new Reply(lines[start + 1], lines[start + 2], lines[start + 3] + lines[start + 4]))];
    }

    public bool CoreHas(string label) => Regex.IsMatch(Core, $"[( ]{Regex.Escape(label)}[ )]");

    private static BigInteger Number(Group digits) => digits.Value switch
    {
        "" or "true" => 1,
        "false" => 0,
        var text => BigInteger.Parse(text, CultureInfo.InvariantCulture),
    };

    [GeneratedRegex(@"\((?<name>v\d+) (?<minus>\(- )?(\(/ )?(?<top>\d+|true|false)(\.0 (?<bottom>\d+))?")]
    private static partial Regex Binding();
}
