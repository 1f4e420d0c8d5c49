using System.CommandLine;
using System.Text.RegularExpressions;

namespace SmtRva.Cli;

/// <summary><c>--filter</c>, which selects suites, families or files.</summary>
internal sealed class FilterFlag
{
    public Option<string[]> Option { get; } = Flags.Repeated("--filter", "REGEX", "Only the files whose path matches");

    /// <summary>Matches what any of the filters matches, and everything if there is none.</summary>
    public Regex Read(ParseResult parsed)
    {
        try
        {
            return new(string.Join('|', parsed.GetValue(Option) ?? []));
        }
        catch (RegexParseException mistake)
        {
            throw new UsageException($"--filter takes a regular expression: {mistake.Message}");
        }
    }
}
