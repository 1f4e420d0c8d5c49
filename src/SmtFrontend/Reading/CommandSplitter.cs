using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Gathers the lexemes of one command by counting parentheses. Whatever is wrong with a command, the splitter moves past
/// all of it, so that the next one is read as if nothing had happened.
/// </summary>
internal sealed class CommandSplitter
{
    /// <summary>A command of so many tokens is large, and the limits are checked as it grows.</summary>
    public const int LargeCommand = Thresholds.AreLow ? 1 << 6 : 1 << 16;

    /// <summary>About what a token will cost in the syntax tree, or in the formula made of it.</summary>
    private const int BytesPerToken = 32;

    private readonly Scanner _scanner;
    private readonly Func<Budget> _newBudget;
    private readonly Recovery _recovery;

    /// <summary>What was read beyond the place where a broken command was cut, the earliest on top.</summary>
    private readonly Stack<Lexeme> _unread = [];

    /// <summary>The parentheses among <see cref="_unread"/> that are known to stay open.</summary>
    private readonly HashSet<Position> _unclosed = [];

    /// <summary>The indices of the names of commands inside this one.</summary>
    private readonly List<int> _innerNames = [];

    /// <summary>The parentheses of this command that are open.</summary>
    private int _depth;

    /// <param name="scanner">The source of lexemes.</param>
    /// <param name="newBudget">Is asked at each check of the limits, so waiting for input counts only as total time.</param>
    /// <param name="ownNames">See <see cref="Recovery"/>.</param>
    public CommandSplitter(Scanner scanner, Func<Budget> newBudget, HashSet<string> ownNames) =>
        (_scanner, _newBudget, _recovery) = (scanner, newBudget, new(Lexemes, ownNames));

    public Tape Lexemes { get; } = new();

    /// <summary>The most parentheses that were open at once.</summary>
    public int Depth { get; private set; }

    /// <summary>The first mistake in the command, or the limit that it met. If there is one, it cannot be parsed.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>What a lexeme adds to the number of open parentheses.</summary>
    public static int Nesting(Lexeme lexeme) => lexeme.Type switch
    {
        SmtLibParser.Open => 1,
        SmtLibParser.Close => -1,
        _ => 0,
    };

    /// <summary>Moves to the next command, and says whether there is one.</summary>
    public bool MoveNext()
    {
        Release();
        (Depth, Fault, _depth) = (1, null, 0);

        var first = Next();
        Lexemes.Add(first);
        switch (first.Type)
        {
            case SmtLibParser.Open:
                ReadRest(isBroken: _unclosed.Count > 0 && _unclosed.Remove(first.Position));
                return true;
            case Scanner.End:
                Fault = first.Name == "" ? null : Slips.UnclosedQuote(first);
                return Fault is not null;
            default:
                Fault = Slips.StrayText(first);
                SkipStrayText();
                return true;
        }
    }

    /// <summary>Lets go of the lexemes, so that they take no room while the command is carried out.</summary>
    public void Release()
    {
        Lexemes.Clear();
        _innerNames.Clear();
        _recovery.BeginCommand();
    }

    /// <summary>Moves past what is left of a command that is given up.</summary>
    public void SkipRest()
    {
        while (_depth > 0 && _unread.TryPop(out var lexeme))
        {
            _depth += Nesting(lexeme);
        }

        _scanner.SkipGroups(_depth);
        _depth = 0;
    }

    private Lexeme Next() => _unread.Count == 0 ? _scanner.Next() : _unread.Pop();

    private void SkipStrayText()
    {
        if (_unread.Count == 0)
        {
            _scanner.SkipStrayText();
        }

        while (_unread.TryPeek(out var next) && next.Type is not (SmtLibParser.Open or Scanner.End))
        {
            _unread.Pop();
        }
    }

    /// <param name="isBroken">Whether the command is known to be no valid one.</param>
    private void ReadRest(bool isBroken)
    {
        for (_depth = 1; _depth > 0;)
        {
            var current = Next();
            switch (current.Type)
            {
                case SmtLibParser.Open:
                    Depth = Math.Max(Depth, ++_depth);
                    break;
                case SmtLibParser.Close:
                    _depth--;
                    break;
                case SmtLibParser.Invalid or Scanner.End when _recovery.Cut is { } cut:
                    CutAt(cut, current);
                    return;
                case SmtLibParser.Invalid:
                    Fault ??= Slips.InvalidWord(current);
                    isBroken = true;
                    break;
                case Scanner.End:
                    Fault ??= Unfinished(current);
                    return;
                case var _ when Lexicon.IsCommandName(current.Word) && Lexemes.Count > 1:
                    if (_recovery.Suspects(current) && (isBroken || _recovery.IsConclusive(current)))
                    {
                        CutAt(_recovery.Cut!.Value, current);
                        return;
                    }

                    _innerNames.Add(Lexemes.Count);
                    break;
            }

            if (FindExcess(current) is { } excess)
            {
                Fault ??= excess;
                SkipRest();
                return;
            }

            Lexemes.Add(current);
        }

        TurnInnerNamesIntoSymbols();
    }

    private void TurnInnerNamesIntoSymbols()
    {
        foreach (var index in _innerNames)
        {
            Lexemes[index] = Lexemes[index] with { Word = new(SmtLibParser.Symbol, Lexemes[index].Name) };
            _recovery.Acquit(Lexemes[index]);
        }
    }

    /// <summary>Ends the command before a parenthesis, and puts back all that has been read from there on.</summary>
    private void CutAt(int cut, Lexeme last)
    {
        _depth = 0;
        var missing = Enumerable.Range(0, cut).Sum(index => Nesting(Lexemes[index]));
        Fault ??= Slips.UnclosedCommand(Lexemes[0], missing, Lexemes.Count > cut + 1 ? Lexemes[cut + 1] : last);

        // Remembering the other commands that stay open saves reading to the end of the input again for each of them.
        _unread.Push(last);
        for (var (index, closers) = (Lexemes.Count - 1, 0); index >= cut; index--)
        {
            _unread.Push(Lexemes[index]);
            closers -= Nesting(Lexemes[index]);
            if (closers < 0 && index < Lexemes.Count - 1)
            {
                _unclosed.Add(Lexemes[index].Position);
            }

            closers = Math.Max(closers, 0);
        }
    }

    /// <summary>The limit that keeping one more lexeme would go beyond, if any.</summary>
    private Exception? FindExcess(Lexeme lexeme) => lexeme switch
    {
        _ when _depth > InputLimits.Nesting => Beyond(InputLimits.Nesting, "levels of nesting", lexeme),
        { Type: Scanner.Oversized } => Beyond(InputLimits.WordLength, "characters in a word", lexeme),
        { Name.Length: > InputLimits.NumeralLength } when IsNumber(lexeme) =>
            Beyond(InputLimits.NumeralLength, "digits in a number", lexeme),
        _ => Lexemes.Count % LargeCommand == 0 ? FindLackOfResources(lexeme) : null,
    };

    private Exception? FindLackOfResources(Lexeme lexeme)
    {
        try
        {
            var budget = _newBudget();
            budget.Spend(LargeCommand);
            budget.Reserve((long)Lexemes.Count * BytesPerToken);
            return Lexemes.Count > InputLimits.CommandTokens ? Beyond(InputLimits.CommandTokens, "tokens", lexeme) : null;
        }
        catch (LimitReachedException stop)
        {
            return stop;
        }
    }

    private ScriptException Unfinished(Lexeme end) =>
        end.Name == "" ? Slips.UnclosedCommand(Lexemes[0], _depth, null) : Slips.UnclosedQuote(end);

    private static bool IsNumber(Lexeme word) => word.Type is SmtLibParser.Numeral or SmtLibParser.Decimal
        || (word.Type == SmtLibParser.Symbol && Numerals.IsNegative(word.Name));

    private static RefusalException Beyond(int limit, string unit, Lexeme place) =>
        new($"the command goes beyond the limit of {limit} {unit}", place.Position);
}
