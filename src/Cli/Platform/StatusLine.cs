using System.Globalization;

namespace SmtRva.Cli;

/// <summary>One line of a terminal that is rewritten in place. Any thread may use it.</summary>
internal sealed class StatusLine(TextWriter terminal)
{
    private const string EraseLine = "\r\e[K";
    private const string WrapOff = "\e[?7l";
    private const string WrapOn = "\e[?7h";

    private readonly Lock _lock = new();
    private bool _isShown;

    /// <summary>Whether the terminal, if there is one, understands cursor movement.</summary>
    public static bool IsSupported => Environment.GetEnvironmentVariable("TERM") != "dumb";

    public void Show(string text)
    {
        lock (_lock)
        {
            Write($"{EraseLine}{WrapOff}{text}{WrapOn}");
            _isShown = true;
        }
    }

    public void Clear()
    {
        lock (_lock)
        {
            if (_isShown)
            {
                Write(EraseLine);
                _isShown = false;
            }
        }
    }

    /// <summary>A writer for other text on the same terminal. What it flushes takes the place of the status.</summary>
    public TextWriter CreateWriterAbove() => new WriterAbove(this) { NewLine = "\n" };

    private void Write(string text)
    {
        terminal.Write(text);
        terminal.Flush();
    }

    private sealed class WriterAbove(StatusLine status) : StringWriter(CultureInfo.InvariantCulture)
    {
        public override void Flush()
        {
            lock (status._lock)
            {
                status.Clear();
                status.Write(ToString());
                GetStringBuilder().Clear();
            }
        }
    }
}
