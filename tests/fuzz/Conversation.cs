using SmtRva.SmtFrontend;
using SmtRva.Solver;

namespace SmtRva.Fuzz;

/// <summary>A solver to which the tester puts one command after another.</summary>
internal sealed class Conversation : IDisposable
{
    /// <summary>The words of an error that is no fault.</summary>
    private static readonly string[] Excuses = ["limit", "a theory that is not supported"];

    private readonly StringWriter _output = new();
    private readonly Interpreter _interpreter;
    private readonly DeciderSettings _settings;
    private readonly long _work;

    public Conversation(Script script, DeciderSettings settings, long work)
    {
        (_settings, _work, _interpreter) = (settings, work, new(_output, TextWriter.Null, new() { Settings = settings }));
        Say($"(set-option :produce-unsat-cores true){script.Preamble}(set-option :rlimit {work})");
    }

    /// <summary>Whether the last check was given up for another reason than a limit.</summary>
    public bool IsIncomplete => Say("(get-info :reason-unknown)")!.Contains("incomplete", StringComparison.Ordinal);

    /// <summary>The replies to some commands, or null if one of them failed with an excuse.</summary>
    /// <exception cref="FaultException">There was any other error.</exception>
    public string? Say(string commands)
    {
        var reader = new CommandReader(new StringReader(commands));
        while (reader.Read() is { } command)
        {
            _interpreter.Execute(command);
        }

        var replies = _output.ToString().TrimEnd();
        _output.GetStringBuilder().Clear();
        return !replies.Contains("(error", StringComparison.Ordinal) ? replies
            : Excuses.Any(replies.Contains) ? null
            : throw Fault($"error after {commands.Split(' ', ')')[0]})", replies);
    }

    /// <summary>Carries out a step, and gives the answer if it is a check.</summary>
    public string? Take(Step step)
    {
        // Only a large script sweeps by itself, and what the engines keep must survive it.
        if (step.Kind != StepKind.Assert)
        {
            _interpreter.Context.Assertions.Sweep();
        }

        var check = $"(check-sat-assuming ({string.Join(' ', step.Terms)}))";
        if (step.Interruption is { } cut)
        {
            Say($"(set-option :rlimit {cut}){check}(set-option :rlimit {_work})");
        }

        return Say(step.Command ?? check);
    }

    public FaultException Fault(string kind, string? detail) => new($"{kind}: {detail} with {_settings}");

    public void Dispose() => _output.Dispose();
}
