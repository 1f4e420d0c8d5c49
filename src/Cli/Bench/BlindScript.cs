using System.Text;
using System.Text.RegularExpressions;

namespace SmtRva.Cli;

/// <summary>
/// A benchmark as solvers get to see it: without its <c>:status</c> commands, and with an <c>echo</c> before and after the
/// commands whose replies do not count (options, models, proofs, cores). The echoes tell those replies from the others in
/// the output of any solver, however it words its errors. Line numbers stay as they were.
/// </summary>
internal sealed partial class BlindScript
{
    public const string AsideBegins = "smtrva-aside-begins";
    public const string AsideEnds = "smtrva-aside-ends";

    private readonly StringBuilder _text = new();
    private readonly List<Answer> _stated = [];
    private Answer _nextStatus;
    private bool _isAside;
    private bool _hasStack;

    /// <param name="source">Decoded as Latin-1, so that writing it back keeps every byte. It need not be well formed.</param>
    public BlindScript(string source)
    {
        var copied = 0;
        foreach (var (start, end) in Commands(source))
        {
            _text.Append(source, copied, start - copied);
            copied = end;
            if (Add(source[start..end]) == "exit")
            {
                return;
            }
        }

        SetAside(false);
        _text.Append(source, copied, source.Length - copied);
    }

    public string Text => _text.ToString();

    /// <summary>For each check in turn, what the script said of it.</summary>
    public IReadOnlyList<Answer> Stated => _stated;

    public bool IsIncremental => _hasStack || _stated.Count > 1;

    private string Add(string command)
    {
        var head = Head().Match(command);
        if (head.Groups["status"] is { Success: true } status)
        {
            _nextStatus = Answers.Parse(status.ValueSpan) ?? Answer.Unknown;
            _text.Append('\n', command.AsSpan().Count('\n'));
            return "set-info";
        }

        var name = head.Groups["name"].Value;
        SetAside(name is "set-option" or "echo" or "eval" || name.StartsWith("get-", StringComparison.Ordinal));
        _text.Append(command);
        _hasStack |= name is "push" or "pop";
        if (name.StartsWith("check-sat", StringComparison.Ordinal))
        {
            _stated.Add(_nextStatus);
            _nextStatus = Answer.Unknown;
        }

        return name;
    }

    private void SetAside(bool isAside)
    {
        if (isAside != _isAside)
        {
            _text.Append("(echo \"").Append(isAside ? AsideBegins : AsideEnds).Append("\")");
            _isAside = isAside;
        }
    }

    /// <summary>Where the outermost pairs of parentheses are.</summary>
    private static IEnumerable<(int Start, int End)> Commands(string source)
    {
        var (start, depth) = (0, 0);
        for (var at = 0; at < source.Length; at++)
        {
            switch (source[at])
            {
                case ';':
                    at = Next(source, at, "\r\n");
                    break;
                case '"':
                    at = Next(source, at, "\"");
                    break;
                case '|':
                    at = ClosingBar(source, at);
                    break;
                case '(' when depth++ == 0:
                    start = at;
                    break;
                case ')' when depth > 0 && --depth == 0:
                    yield return (start, at + 1);
                    break;
            }
        }
    }

    /// <summary>In a quoted symbol, a backslash takes the next character with it.</summary>
    private static int ClosingBar(string source, int opening)
    {
        var at = opening + 1;
        while (at < source.Length && source[at] != '|')
        {
            at += source[at] == '\\' ? 2 : 1;
        }

        return at;
    }

    private static int Next(string source, int after, ReadOnlySpan<char> wanted) =>
        source.AsSpan(after + 1).IndexOfAny(wanted) is >= 0 and var distance ? after + 1 + distance : source.Length;

    [GeneratedRegex("""^\((?>\s|;.*)*(?:set-info(?>\s|;.*)+:status(?>\s|;.*)+["|]?(?<status>\w+)|(?<name>[\w-]+))""")]
    private static partial Regex Head();
}
