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
    private readonly HashSet<string> _ownNames = [];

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
    public IEnumerable<string> DeclaredNames => Context.Signature.Names.Select(Printer.Symbol);

    /// <summary>All that the script has declared, asserted and set so far.</summary>
    public ScriptContext Context { get; private set; }

    /// <summary>Whether the text ends inside a command, a string or a quoted symbol.</summary>
    public static bool IsIncomplete(string text) => CommandReader.IsIncomplete(text);

    /// <summary>Runs a script in any common encoding, until <c>exit</c> or its end.</summary>
    public void Run(Stream input) => Run(new DecodingReader(input));

    /// <summary>Runs commands until <c>exit</c> or the end of the input. A later call goes on from the same state.</summary>
    /// <param name="cancellation">Stops the running command, and throws before the next.</param>
    public void Run(TextReader input, CancellationToken cancellation = default)
    {
        _allowance.Token = cancellation;
        var reader = new CommandReader(input, _allowance.ForElaboration, _ownNames);
        while (!HasExited)
        {
            cancellation.ThrowIfCancellationRequested();
            _allowance.BeginCommand(Context.Options.Limits);
            if (reader.Read(Context.TextLimit) is not { } command)
            {
                return;
            }

            cancellation.ThrowIfCancellationRequested();
            Execute(command);
        }
    }

    /// <summary>Carries out one command and writes its reply.</summary>
    public void Execute(Command command)
    {
        _allowance.BeginCommand(Context.Options.Limits);
        var wasAcknowledging = Context.Options.PrintsSuccess;
        var reply = Attempt(command);
        if (reply is null && (Context.Options.PrintsSuccess || (wasAcknowledging && command is Command.Reset)))
        {
            reply = "success";
        }

        HasExited |= reply is not null && !_channels.TryReply(reply);
        if (command is Command.CheckSat && !HasExited && UnaskedQuery(reply) is { } query)
        {
            Execute(query with { Position = command.Position });
        }
    }

    /// <summary>Writes the model of the last check, if there is one and the assertions have not changed since.</summary>
    public void PrintModelIfAvailable()
    {
        try
        {
            _channels.TryReply(Context.Execute(new Command.GetModel())!);
        }
        catch (ScriptException)
        {
            // Nobody asked for this one, so its absence is no error.
        }
    }

    /// <summary>Stops the running command, from any thread. Later commands run normally.</summary>
    public void Cancel() => _allowance.Cancel();

    /// <summary>Stops the running check or query, from any thread, and says whether there was one.</summary>
    public bool TryCancelCheck() => _allowance.TryCancelSolving();

    private ScriptContext NewContext()
    {
        var context = new ScriptContext(_options, _channels, _allowance, Statistics);
        foreach (var preset in _options.Presets)
        {
            context.Options.TrySet(preset.Option);
        }

        if (_options.Logic is { } logic)
        {
            context.Execute(new Command.SetLogic(logic));
        }

        return context;
    }

    private Command? UnaskedQuery(string? answer) => answer switch
    {
        "sat" when Context.Options.DumpsModels => new Command.GetModel(),
        "unsat" when Context.Options.DumpsCores => new Command.GetUnsatCore(),
        _ => null,
    };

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
            if (!isMistake && command is Command.Statement or Command.Declaration or Command.Unreadable
                or Command.Stopped { AddsToProblem: true })
            {
                Context.LeaveOut(command, Shortfall.Of(failure) ?? Shortfall.Incomplete);

                // Running out of time is nobody's error. The checks tell of it, by answering unknown.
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
            case Command.Stopped { IsCheck: true } check:
                return Context.Checks.GiveUp(Shortfall.Of(check.Cause)!);
            case Command.Stopped stopped:
                throw stopped.Cause;
            case Command.SetLogic when _options.Logic is not null:
                return null;
            case Command.Exit:
                HasExited = true;
                return null;
            case Command.Reset:
                _channels.Reset();
                _allowance.WorkDone = 0;
                Context = NewContext();
                return null;
            default:
                return Context.Execute(command);
        }
    }
}
