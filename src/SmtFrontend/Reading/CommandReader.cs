using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>Reads a script one command at a time, and never past the closing parenthesis of the command it returns.</summary>
internal sealed class CommandReader
{
    /// <summary>The stack that the parser takes for a level of nesting, with room to spare in an unoptimised build.</summary>
    private const int StackPerLevel = 1 << 11;

    /// <summary>So many levels fit any ordinary stack, and are not worth a thread of their own.</summary>
    private const int ShallowDepth = 400;

    private readonly CommandSplitter _splitter;
    private readonly SmtLibParser _parser;
    private readonly Func<Budget> _newBudget;

    /// <param name="input">The script.</param>
    /// <param name="newBudget">Gives the limits at which a large command is given up. A small one is always read.</param>
    /// <param name="ownNames">The names of commands that the script uses as symbols, kept by whoever reads it in parts.</param>
    public CommandReader(TextReader input, Func<Budget>? newBudget = null, HashSet<string>? ownNames = null)
    {
        _newBudget = newBudget ?? (static () => new());
        _splitter = new(new(input), _newBudget, ownNames ?? []);
        _parser = new(_splitter.Lexemes);
    }

    /// <summary>Whether the text ends inside a command, a string or a quoted symbol.</summary>
    public static bool IsIncomplete(string text)
    {
        var (scanner, depth) = (new Scanner(new StringReader(text)), 0);
        Lexeme lexeme;
        while ((lexeme = scanner.Next()).Type != Scanner.End)
        {
            depth = Math.Max(0, depth + CommandSplitter.Nesting(lexeme));
            if (depth == 0 && lexeme.Type != SmtLibParser.Close)
            {
                scanner.SkipStrayText();
            }
        }

        return depth > 0 || lexeme.Name != "";
    }

    /// <summary>The next command, which may be <see cref="Command.Unreadable"/>, or null at the end of the input.</summary>
    /// <param name="textLimit">An assertion of up to so many tokens comes with its text.</param>
    public Command? Read(int textLimit = 0)
    {
        Command command;
        try
        {
            if (!_splitter.MoveNext())
            {
                return null;
            }

            _parser.TextLimit = textLimit;
            command = (_splitter.Fault ?? FindUnknownName()) is { } fault ? Failed(fault) : Parse();
        }
        catch (Exception fault) when (fault is ScriptException or LimitReachedException)
        {
            command = Failed(fault);
        }
        catch (OutOfMemoryException cause)
        {
            _splitter.SkipRest();
            command = _splitter.Lexemes.Count < CommandSplitter.LargeCommand
                ? new Command.Lost(cause)
                : Failed(new LimitReachedException(Limit.Memory));
        }

        command.Position = _splitter.Lexemes is [var first, ..] ? first.Position : default;
        _splitter.Release();
        return command;
    }

    private ScriptException? FindUnknownName() =>
        _splitter.Lexemes[1] is { Type: SmtLibParser.Symbol } name ? Slips.UnknownCommand(name) : null;

    /// <summary>The depth is known beforehand, so a deep command gets one stack that is large enough.</summary>
    private Command Parse()
    {
        var (lexemes, depth) = (_splitter.Lexemes, _splitter.Depth);
        _parser.Budget = lexemes.Count >= CommandSplitter.LargeCommand ? _newBudget() : null;

        // The body of a definition may be walked many times, but an assertion only once.
        var isVast = lexemes.Count >= DeferredApplications.SmallestAssertion && lexemes[1].Name == "assert";
        var deferred = isVast ? new DeferredApplications(lexemes.Share()) : null;
        var command = depth <= ShallowDepth ? _parser.ParseCommand(deferred) : null;
        if (command is null)
        {
            StackGuard.OnFreshStack(() => command = _parser.ParseCommand(deferred), (depth + ShallowDepth) * StackPerLevel);
        }

        return command ?? throw new RefusalException("the command is nested too deeply for the stack available");
    }

    private Command Failed(Exception fault) => fault switch
    {
        LimitReachedException stop => new Command.Stopped(
            stop, AddsToProblem(_splitter.Lexemes[1].Name), _splitter.Lexemes[1].Name.Split('-')[0] == "check"),
        _ => Unreadable((ScriptException)fault),
    };

    private static bool AddsToProblem(string name) =>
        name.Split('-')[0] is "assert" or "declare" or "define" or "minimize" or "maximize" || ForeignTheories.HasCommand(name);

    /// <summary>Decides by the command's name whether going on without it leaves the problem only partly understood.</summary>
    private Command.Unreadable Unreadable(ScriptException error)
    {
        var name = _splitter.Lexemes is [_, var second, ..] ? second : (Lexeme?)null;
        var isRefusal = name switch
        {
            { Type: SmtLibParser.Symbol, Name: var unknown } => ForeignTheories.HasCommand(unknown),
            { Name: var known } => error is RefusalException && AddsToProblem(known),
            null => false,
        };
        var (message, position) = (error.Message, error.Position);
        return new(isRefusal ? new RefusalException(message, position) : new ScriptException(message, position));
    }
}
