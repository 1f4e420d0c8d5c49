namespace SmtRva.Tests.Support;

/// <summary>Finds the programs that tests run. A test that lacks one is skipped, or fails when <c>CI=true</c>.</summary>
internal static class Tools
{
    /// <summary>The checkout that the tests were built from.</summary>
    public static string Repository { get; } = FindRepository();

    /// <summary>The solver as the tests' own build made it. It needs .NET, and is always there.</summary>
    public static string ManagedSolver =>
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "smtrva.exe" : "smtrva");

    /// <summary>The published Native AOT binary.</summary>
    public static string RequireNativeSolver()
    {
        var path = Path.Combine(Repository, "artifacts", "native", "smtrva");
        return File.Exists(path) ? path : Missing("The native binary (dotnet publish src/Cli -c Release -o artifacts/native)");
    }

    /// <summary>The full path of a program on the PATH, such as z3, cvc5, why3 or dot.</summary>
    public static string Require(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists) ?? Missing(program);

    private static string Missing(string what) =>
        Environment.GetEnvironmentVariable("CI") == "true"
            ? throw new AssertionException($"{what} is required in CI.")
            : throw new IgnoreException($"{what} is absent.");

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SmtRva.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside their checkout.");
        }

        return folder.FullName;
    }
}
