using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Gathers the lexemes of one command by counting parentheses. Whatever is wrong with a command, the splitter moves past
/// all of it, so that the next one is read as if nothing had happened.
/// </summary>
/// <param name="scanner">The source of lexemes.</param>
/// <param name="memory">Is asked for room as a command grows.</param>
internal sealed class CommandSplitter(Scanner scanner, Budget memory)
{
    /// <summary>A command of so many tokens is large: room for it is checked, and given back after it.</summary>
    public const int LargeCommand = 1 << 16;

    /// <summary>About what a token costs in the list and in the syntax tree.</summary>
    private const int BytesPerToken = 64;

    /// <summary>The first two lexemes of a command that began before the last one was closed.</summary>
    private (Lexeme Open, Lexeme Name)? _interruption;

    public List<Lexeme> Lexemes { get; } = [];

    /// <summary>The most parentheses that were open at once.</summary>
    public int Depth { get; private set; }

    /// <summary>The first thing found wrong with the command. If there is one, some lexemes are missing.</summary>
    public ScriptException? Fault { get; private set; }

    /// <summary>Whether the input ended inside the command.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Moves to the next command, and says whether there is one.</summary>
    public bool MoveNext()
    {
        Release();
        (Depth, Fault, IsCutShort) = (1, null, false);

        var first = _interruption?.Open ?? scanner.Next();
        Lexemes.Add(first);
        switch (first.Type)
        {
            case SmtLibParser.Open:
                var name = _interruption?.Name ?? scanner.Next();
                _interruption = null;
                ReadRest(name);
                return true;
            case Scanner.End:
                (Fault, IsCutShort) = first.Name == "" ? (null, false) : (Slips.UnclosedQuote(first), true);
                return IsCutShort;
            default:
                Fault = Slips.StrayText(first);
                scanner.SkipStrayText();
                return true;
        }
    }

    /// <summary>Lets go of the lexemes, so that they take no room while the command is carried out.</summary>
    public void Release()
    {
        Lexemes.Clear();
        if (Lexemes.Capacity > LargeCommand)
        {
            Lexemes.TrimExcess();
        }
    }

    private void ReadRest(Lexeme name)
    {
        var (previous, current, depth) = (Lexemes[0], name, 1);
        for (var isName = true; ; (previous, current, isName) = (current, scanner.Next(), false))
        {
            switch (current.Type)
            {
                case SmtLibParser.Open:
                    Depth = Math.Max(Depth, ++depth);
                    Fault ??= depth > InputLimits.Nesting ? Beyond($"{InputLimits.Nesting} levels of nesting", current) : null;
                    break;
                case SmtLibParser.Close when --depth == 0:
                    Keep(current);
                    return;
                case SmtLibParser.Numeral or SmtLibParser.Decimal or SmtLibParser.Symbol when IsLongNumber(current):
                    Fault ??= Beyond($"{InputLimits.NumeralLength} digits in a number", current);
                    break;
                case Scanner.Oversized:
                    Fault ??= Beyond($"{InputLimits.WordLength} characters in a word", current);
                    break;
                case SmtLibParser.Invalid:
                    Fault ??= Slips.InvalidWord(current);
                    break;
                case Scanner.End:
                    Fault ??= current.Name == "" ? Slips.UnclosedCommand(Lexemes[0], depth, null) : Slips.UnclosedQuote(current);
                    IsCutShort = true;
                    return;
                case var _ when !isName && Lexicon.IsCommandName(current.Word):
                    if (previous.Type == SmtLibParser.Open && StartsCommand(previous, current, name))
                    {
                        Fault ??= Slips.UnclosedCommand(Lexemes[0], depth - 1, current);
                        _interruption = (previous, current);
                        return;
                    }

                    current = current with { Word = new(SmtLibParser.Symbol, current.Name) };
                    break;
            }

            Keep(current);
        }
    }

    /// <summary>
    /// Whether a command's name inside another command shows a missing parenthesis. Scripts do call their variables
    /// <c>reset</c> or <c>exit</c>, so a plain word counts only where the layout agrees.
    /// </summary>
    private bool StartsCommand(Lexeme open, Lexeme name, Lexeme enclosing) =>
        (open.Position.Line > Lexemes[0].Position.Line && open.Position.Column <= Lexemes[0].Position.Column
            && (open.Position.Column == 1 || name.Name == "assert"))
        || (name.Name.Contains('-', StringComparison.Ordinal) && enclosing.Name != "set-info");

    private void Keep(Lexeme lexeme)
    {
        if (Lexemes.Count % LargeCommand == 0)
        {
            Fault ??= FindLackOfRoom(lexeme);
        }

        if (Fault is null)
        {
            Lexemes.Add(lexeme);
        }
    }

    private RefusalException? FindLackOfRoom(Lexeme lexeme)
    {
        try
        {
            memory.Reserve((long)Lexemes.Count * BytesPerToken);
            return Lexemes.Count > InputLimits.CommandTokens ? Beyond($"{InputLimits.CommandTokens} tokens", lexeme) : null;
        }
        catch (LimitReachedException)
        {
            return new("the command is too large for the memory limit", lexeme.Position);
        }
    }

    private static bool IsLongNumber(Lexeme word) =>
        word.Name.Length > InputLimits.NumeralLength && (word.Type != SmtLibParser.Symbol || Numerals.IsNegative(word.Name));

    private static RefusalException Beyond(string limit, Lexeme place) =>
        new($"the command goes beyond the limit of {limit}", place.Position);
}
