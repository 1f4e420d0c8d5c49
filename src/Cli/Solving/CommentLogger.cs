using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace SmtRva.Cli;

/// <summary>Logs each event with its time as an SMT-LIB comment, which a client that merges the streams can skip.</summary>
internal sealed class CommentLogger(TextWriter writer) : ILogger
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _lock = new();

    public bool IsEnabled(LogLevel logLevel) => logLevel != LogLevel.None;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var message = formatter(state, exception).ReplaceLineEndings(" ");
        lock (_lock)
        {
            writer.WriteLine($"; {Stopwatch.GetElapsedTime(_started).TotalSeconds,8:F4} {message}");
            writer.Flush();
        }
    }
}
