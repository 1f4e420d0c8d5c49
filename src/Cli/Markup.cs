using System.Security;
using System.Text;
using System.Text.RegularExpressions;

namespace SmtRva.Cli;

/// <summary>Users' names as plain text in other languages. An SMT-LIB symbol may hold almost any character.</summary>
internal static partial class Markup
{
    /// <summary>Graphviz limits the length of one quoted string, but joins several.</summary>
    private const int DotPieceLength = 1000;

    /// <summary>
    /// The text with Unicode's picture in place of each control character, most of which XML cannot hold at all.
    /// </summary>
    public static string Visible(string text) => string.Concat(text.EnumerateRunes().Select(static rune => rune.Value switch
    {
        < ' ' => new Rune('\u2400' + rune.Value),
        '\u007f' => new Rune('\u2421'),
        (>= '\u0080' and <= '\u009f') or '\ufffe' or '\uffff' => Rune.ReplacementChar,
        _ => rune,
    }));

    public static string Xml(string text) => SecurityElement.Escape(Visible(text));

    public static string Markdown(string text) => MarkdownSyntax().Replace(Visible(text), @"\$0");

    /// <summary>A label of several lines. Graphviz gives a meaning to backslashes and to entities.</summary>
    public static string Dot(IEnumerable<string> lines) => string.Join(" + ", string.Join('\n', lines.Select(Visible))
        .EnumerateRunes().Chunk(DotPieceLength).DefaultIfEmpty([])
        .Select(static piece => Quoted(string.Concat(piece)).Replace("&", "&amp;").Replace("\n", "\\n")));

    /// <summary>A string as HOA writes it, in which only the quote and the backslash are special.</summary>
    public static string Quoted(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    /// <summary>What is special anywhere, an underscore outside a word, and what starts a heading or a list.</summary>
    [GeneratedRegex(@"[\\`*\[\]<>&|~$]|(?<![^\W_])_|_(?![^\W_])|^[-+#]|(?<=^\d+)[.)](?= )")]
    private static partial Regex MarkdownSyntax();
}
