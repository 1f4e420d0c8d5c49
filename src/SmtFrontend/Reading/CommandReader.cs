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

    /// <param name="input">The script.</param>
    /// <param name="memoryLimit">The bytes of heap beyond which a command is refused.</param>
    public CommandReader(TextReader input, long? memoryLimit = null)
    {
        _splitter = new(new(input), new(new() { Memory = memoryLimit }));
        _parser = new(_splitter.Lexemes);
    }

    /// <summary>Whether the text ends inside a command, a string or a quoted symbol.</summary>
    public static bool IsIncomplete(string text)
    {
        var splitter = new CommandSplitter(new(new StringReader(text)), new());
        while (splitter.MoveNext() && !splitter.IsCutShort)
        {
        }

        return splitter.IsCutShort;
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
            command = (_splitter.Fault ?? FindUnknownName()) is { } fault ? Unreadable(fault) : Parse();
        }
        catch (ScriptException error)
        {
            command = Unreadable(error);
        }
        catch (OutOfMemoryException cause) when (_splitter.Lexemes.Count < CommandSplitter.LargeCommand)
        {
            command = new Command.Lost(cause);
        }
        catch (OutOfMemoryException)
        {
            command = Unreadable(new RefusalException("the command is too large for the memory available"));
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
        var command = _splitter.Depth <= ShallowDepth ? _parser.ParseCommand() : null;
        if (command is null)
        {
            StackGuard.OnFreshStack(() => command = _parser.ParseCommand(), (_splitter.Depth + ShallowDepth) * StackPerLevel);
        }

        return command ?? throw new RefusalException("the command is nested too deeply for the stack available");
    }

    /// <summary>Decides by the command's name whether going on without it leaves the problem only partly understood.</summary>
    private Command.Unreadable Unreadable(ScriptException error)
    {
        var name = _splitter.Lexemes is [_, var second, ..] ? second : (Lexeme?)null;
        var isRefusal = name switch
        {
            { Type: SmtLibParser.Symbol, Name: var unknown } => ForeignTheories.HasCommand(unknown),
            { Name: var known } => error is RefusalException && known.Split('-')[0] is "assert" or "declare" or "define",
            null => false,
        };
        var (message, position) = (error.Message, error.Position);
        return new(isRefusal ? new RefusalException(message, position) : new ScriptException(message, position));
    }
}
