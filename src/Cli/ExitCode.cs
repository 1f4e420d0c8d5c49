namespace SmtRva.Cli;

internal enum ExitCode
{
    Success = 0,

    /// <summary>A command of the script failed, or a benchmark got a wrong answer.</summary>
    Failure = 1,

    /// <summary>The command line is wrong, or names a file that cannot be used.</summary>
    BadUsage = 2,
}

/// <summary>A mistake on the command line. The message names it, in lower case and on one line.</summary>
internal sealed class UsageException(string message) : Exception(message);
