using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>
/// The read-evaluate-print loop of SMT-LIB 2.6: every command gets at most one reply, flushed before the next is read.
/// A command that fails, in whatever way, gets an error line, and the script goes on.
/// </summary>
internal sealed class Interpreter
{
    private readonly InterpreterOptions _options;
    private readonly Channels _channels;
    private readonly Allowance _allowance;

    public Interpreter(TextWriter output, TextWriter diagnostics, InterpreterOptions options)
    {
        (_options, _channels, _allowance) = (options, new(output, diagnostics), new(options));
        Context = NewContext();
    }

    /// <summary>Whether the script said <c>exit</c>, or its replies can no longer be written.</summary>
    public bool HasExited { get; private set; }

    /// <summary>Whether any command got an error.</summary>
    public bool HasFailed { get; private set; }

    public Statistics Statistics { get; } = new();

    /// <summary>The budget of the check that is running, for another thread to show its progress.</summary>
    public Budget? RunningCheck => _allowance.Running;

    /// <summary>The constants and functions in scope, as they would be typed.</summary>
    public IEnumerable<string> DeclaredNames => Context.Signature.Symbols.Names.Select(Printer.Symbol);

    /// <summary>All that the script has declared, asserted and set so far.</summary>
    public ScriptContext Context { get; private set; }

    /// <summary>Whether the text ends inside a command, a string or a quoted symbol.</summary>
    public static bool IsIncomplete(string text) => CommandReader.IsIncomplete(text);

    /// <summary>Runs a script in any common encoding, until <c>exit</c> or its end.</summary>
    public void Run(Stream input) => Run(new DecodingReader(input));

    /// <summary>Runs commands until <c>exit</c> or the end of the input. A later call goes on from the same state.</summary>
    public void Run(TextReader input)
    {
        var reader = new CommandReader(input, _options.Limits.Memory);
        while (!HasExited && reader.Read(Context.TextLimit) is { } command)
        {
            Execute(command);
        }
    }

    /// <summary>Carries out one command and writes its reply.</summary>
    public void Execute(Command command)
    {
        _allowance.BeginCommand();
        var wasAcknowledging = Context.Options.PrintsSuccess;
        var reply = Attempt(command);
        if (reply is null && (Context.Options.PrintsSuccess || (wasAcknowledging && command is Command.Reset)))
        {
            reply = "success";
        }

        HasExited |= reply is not null && !_channels.TryReply(reply);
    }

    /// <summary>Stops the running command, from any thread. Later commands run normally.</summary>
    public void Cancel() => _allowance.Cancel();

    private ScriptContext NewContext() => new(_options, _channels, _allowance, Statistics);

    private string? Attempt(Command command)
    {
        try
        {
            return Dispatch(command);
        }
        catch (Exception failure)
        {
            // Only a mistake is known to have no meaning. After anything else, part of the problem may be missing.
            var isMistake = failure is ScriptException and not RefusalException;
            if (!isMistake && command is Command.Assert or Command.Optimise or Command.Declaration or Command.Unreadable)
            {
                Context.LeaveOut(command, Shortfall.Of(failure) ?? Shortfall.Incomplete);

                // Running out of the total time is nobody's error. The checks tell of it, by answering unknown.
                if (failure is LimitReachedException { Limit: Limit.Time })
                {
                    return null;
                }
            }

            HasFailed = true;
            return failure is ScriptException error
                ? Printer.Error(error.Message, error.Position ?? command.Position)
                : Printer.Error(Shortfall.Of(failure)?.Message ?? $"internal error: {failure.Message}", command.Position);
        }
    }

    private string? Dispatch(Command command)
    {
        switch (command)
        {
            case Command.Unreadable unreadable:
                throw unreadable.Error;
            case Command.Lost lost:
                Context.Assertions.MarkIncomplete(Shortfall.Of(lost.Cause)!, isGlobal: true);
                throw lost.Cause;
            case Command.Exit:
                HasExited = true;
                return null;
            case Command.Reset:
                _channels.Reset();
                Context = NewContext();
                return null;
            default:
                return Context.Execute(command);
        }
    }
}
