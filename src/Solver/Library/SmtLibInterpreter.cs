using System.Diagnostics.CodeAnalysis;
using System.Text;
using SmtRva.Solver;

namespace SmtRva;

/// <summary>
/// Runs SMT-LIB scripts as the <c>smtrva</c> command does, with all its theories and extensions. Declarations, assertions and
/// options stay from one call to the next. A command that fails gets an <c>(error …)</c> for its reply, and the script goes on.
/// </summary>
/// <remarks>
/// Use an interpreter from one thread at a time; its cancellation token may be triggered from any. A script can append to files,
/// by naming them as its output channels.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "The relay holds only the caller's writer, and only during a call.")]
public sealed class SmtLibInterpreter
{
    private readonly Relay _replies = new();
    private readonly Interpreter _interpreter;

    /// <summary>An interpreter in which nothing is declared.</summary>
    /// <param name="limits">What each command may use. A script's <c>:timeout</c> takes the place of the time.</param>
    public SmtLibInterpreter(ResourceLimits? limits = null) =>
        _interpreter = new(_replies, _replies, new() { Limits = ResourceLimits.Of(limits) });

    /// <summary>Whether any command so far has got an error.</summary>
    public bool HasFailed => _interpreter.HasFailed;

    /// <summary>Whether a script has said <c>exit</c>, or a reply could not be written. No command runs after that.</summary>
    public bool HasExited => _interpreter.HasExited;

    /// <summary>Runs whole commands, and gives their replies, each ending in a line feed.</summary>
    /// <inheritdoc cref="Converse" path="/exception"/>
    public string Run(string commands, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(commands);
        using var replies = new StringWriter();
        Converse(new StringReader(commands), replies, cancellation);
        return replies.ToString();
    }

    /// <summary>Runs commands until <c>exit</c> or the end of the input, and flushes each reply before it reads on.</summary>
    /// <exception cref="OperationCanceledException">
    /// The running command was stopped, and the later ones are dropped. The interpreter remains usable. If an assertion was cut
    /// off, no check answers <c>sat</c> until its level is popped.
    /// </exception>
    public void Converse(TextReader commands, TextWriter replies, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(commands);
        ArgumentNullException.ThrowIfNull(replies);
        _replies.Target = replies;
        try
        {
            _interpreter.Run(commands, cancellation);
        }
        finally
        {
            _replies.Target = TextWriter.Null;
        }
    }

    /// <summary>The one writer that the interpreter knows, which passes everything on to that of the present call.</summary>
    private sealed class Relay : TextWriter
    {
        public TextWriter Target { get; set; } = Null;

        public override Encoding Encoding => Target.Encoding;

        public override void Write(char value) => Target.Write(value);

        public override void Write(string? value) => Target.Write(value);

        public override void Flush() => Target.Flush();
    }
}
