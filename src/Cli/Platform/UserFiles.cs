namespace SmtRva.Cli;

/// <summary>Opens the files that a command line names, and says plainly why one cannot be used.</summary>
internal static class UserFiles
{
    public static FileStream Open(string path) => Open(path, "read", FileMode.Open, FileAccess.Read);

    public static StreamWriter Create(string path) =>
        new(Open(path, "write", FileMode.Create, FileAccess.Write)) { NewLine = "\n" };

    private static FileStream Open(string path, string verb, FileMode mode, FileAccess access)
    {
        try
        {
            return new FileStream(path, mode, access, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                _ when Directory.Exists(path) => "it is a folder, not a file",
                FileNotFoundException or ArgumentException => "there is no such file",
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                _ => failure.Message,
            };
            throw new UsageException($"cannot {verb} '{path}': {cause}");
        }
    }
}
