namespace SmtRva.Cli;

/// <summary>What a solver replied to a <see cref="BlindScript"/>.</summary>
/// <param name="Answers">Those before the first refusal. Later ones are about another problem than the script's.</param>
/// <param name="Refusal">The first error that counts.</param>
internal sealed record Transcript(IReadOnlyList<Answer> Answers, string? Refusal)
{
    public static Transcript Read(IEnumerable<string> lines)
    {
        List<Answer> answers = [];
        var isAside = false;
        foreach (var line in lines)
        {
            // z3 echoes a string without its quotes.
            var reply = line.AsSpan().Trim().Trim('"');
            if (reply is BlindScript.AsideBegins or BlindScript.AsideEnds)
            {
                isAside = reply is BlindScript.AsideBegins;
            }
            else if (!isAside && reply.StartsWith("(error"))
            {
                return new(answers, line);
            }
            else if (!isAside && Cli.Answers.Parse(reply) is { } answer)
            {
                answers.Add(answer);
            }
        }

        return new(answers, null);
    }
}
