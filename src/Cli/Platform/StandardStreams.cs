using System.Text;

namespace SmtRva.Cli;

/// <summary>The standard streams, in UTF-8 whatever the locale.</summary>
internal static class StandardStreams
{
    public static Stream OpenInput() => OperatingSystem.IsLinux() ? new DescriptorStream(0) : Console.OpenStandardInput();

    public static StreamWriter OpenOutput(bool autoFlush = false) =>
        Writer(OperatingSystem.IsLinux() ? new DescriptorStream(1) : Console.OpenStandardOutput(), autoFlush);

    public static StreamWriter OpenError() =>
        Writer(OperatingSystem.IsLinux() ? new DescriptorStream(2) : Console.OpenStandardError(), autoFlush: true);

    /// <summary>Lets a closed output pipe end the process as it ends any filter. .NET would go on solving for nobody.</summary>
    public static void EndOnClosedPipe()
    {
        if (!OperatingSystem.IsWindows())
        {
            Libc.Signal(Libc.BrokenPipeSignal, Libc.DefaultHandler);
        }
    }

    private static StreamWriter Writer(Stream stream, bool autoFlush) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { NewLine = "\n", AutoFlush = autoFlush };
}
