using System.Text.RegularExpressions;
using SmtRva.SmtFrontend;

namespace SmtRva.Cli;

/// <summary>A row of a <see cref="Table"/>, with the cells of the columns that were asked for.</summary>
internal sealed record TableRow(string Path, int Line, string[] Cells)
{
    public UsageException Mistake(string message) => new(Markup.Visible($"'{Path}', line {Line}: {message}"));
}

/// <summary>
/// Reads a table as a person types it or a spreadsheet saves it. The header is the first line that names all the wanted columns,
/// and shows the separator. A CSV library would not do: a typed table has stray quotes, after which those swallow whole rows.
/// </summary>
internal static partial class Table
{
    private const string Separators = "\t,;|";

    /// <summary>The rows below the header that are not empty, or null if there is no header.</summary>
    public static List<TableRow>? Read(string path, params string[] columns)
    {
        using var file = UserFiles.Open(path);
        using var reader = new DecodingReader(file);
        var text = LineEnd().Replace(reader.ReadToEnd(), "\n");
        foreach (var separator in Separators)
        {
            var records = Records(text, separator).SkipWhile(record => Locate(columns, record.Cells).Contains(-1)).ToList();
            if (records is [var (_, header), .. var body])
            {
                var places = Locate(columns, header);
                return
                [
                    .. body.Where(record => !Locate(columns, record.Cells).SequenceEqual(places))
                        .Select(record => Row(record.Line, record.Cells))
                        .Where(static row => row.Cells.Any(static cell => Trimmed(cell) != "")),
                ];

                TableRow Row(int line, List<string> cells)
                {
                    var row = new TableRow(path, line, Array.ConvertAll(places, place => cells.ElementAtOrDefault(place) ?? ""));
                    return separator == '\t' || cells.Skip(header.Count).All(string.IsNullOrWhiteSpace)
                        ? row
                        : throw row.Mistake($"more cells than the header has: put quotes around a cell with '{separator}' in it");
                }
            }
        }

        return null;
    }

    /// <summary>The cell without padding, visible or not.</summary>
    public static string Trimmed(string cell) => cell.Trim().Trim('\uFEFF', '\u200B', '\u001A').Trim();

    private static int[] Locate(string[] columns, List<string> header) => Array.ConvertAll(
        columns, column => header.FindIndex(cell => Trimmed(cell).Equals(column, StringComparison.OrdinalIgnoreCase)));

    private static IEnumerable<(int Line, List<string> Cells)> Records(string text, char separator)
    {
        for (var (at, line) = (0, 1); at < text.Length;)
        {
            var start = at;
            List<string> cells = [];
            do
            {
                cells.Add(ReadCell(text, separator, ref at));
            }
            while (at++ < text.Length && text[at - 1] == separator);

            yield return (line, cells);
            line += text.AsSpan(start..Math.Min(at, text.Length)).Count('\n');
        }
    }

    /// <summary>Quotes count only if they enclose the whole cell, and not if they would make one cell of several rows.</summary>
    private static string ReadCell(string text, char separator, ref int at)
    {
        if (Quoted().Match(text, at) is { Success: true } quoted && quoted.Groups[1].Value is var content
            && (at + quoted.Length == text.Length || text[at + quoted.Length] == separator || text[at + quoted.Length] == '\n')
            && !(separator == '\t' && content.Contains('\n') && content.Contains('\t')))
        {
            at += quoted.Length;
            return content.Replace("\"\"", "\"");
        }

        var start = at;
        at = text.AsSpan(at).IndexOfAny(separator, '\n') is >= 0 and var length ? at + length : text.Length;
        return text[start..at];
    }

    [GeneratedRegex(@"\r\n?")]
    private static partial Regex LineEnd();

    [GeneratedRegex("""\G[ \uFEFF]*"((?>[^"]+|"")*)" *""")]
    private static partial Regex Quoted();
}
