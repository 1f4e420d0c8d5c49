using System.Text;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>The regular and the diagnostic output channel. Each is <c>stdout</c>, <c>stderr</c> or a file to append to.</summary>
internal sealed class Channels(TextWriter output, TextWriter diagnostics)
{
    private const string StandardOutput = "stdout";
    private const string StandardError = "stderr";

    public string Regular { get; set => field = Checked(value); } = StandardOutput;

    public string Diagnostic { get; set => field = Checked(value); } = StandardError;

    public void Reset() => (Regular, Diagnostic) = (StandardOutput, StandardError);

    /// <summary>Writes a reply and flushes it. False means that nobody is listening any more.</summary>
    public bool TryReply(string reply) => TryWrite(Regular, reply);

    /// <summary>Writes a comment for people, which nothing depends on.</summary>
    public void Remark(string remark) => TryWrite(Diagnostic, $"; {remark}");

    private static bool IsFileFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    // A file is open only while it is written to, so the interpreter has nothing to close.
    private static void Append(string path, string text)
    {
        using var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        file.Write(Encoding.UTF8.GetBytes(text));
    }

    private static string Checked(string channel)
    {
        try
        {
            if (channel is not (StandardOutput or StandardError))
            {
                Append(channel, "");
            }

            return channel;
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            throw new ScriptException($"cannot write to the file {channel}");
        }
    }

    private bool TryWrite(string channel, string line)
    {
        try
        {
            if (channel is StandardOutput or StandardError)
            {
                var writer = channel == StandardOutput ? output : diagnostics;
                writer.Write(line + "\n");
                writer.Flush();
            }
            else
            {
                Append(channel, line + "\n");
            }

            return true;
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            return false;
        }
    }
}
