using System.Diagnostics;

namespace SmtRva.Tests.Support;

/// <summary>A program with pipes on its three streams. Use <see cref="Run"/> unless the test has to converse with it.</summary>
internal sealed class ChildProcess : IDisposable
{
    /// <summary>Only there to turn a hang into a failure, so it is far above what any test needs.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly Task<string> _error;

    public ChildProcess(
        string program, IEnumerable<string> arguments, string? folder = null, Dictionary<string, string?>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _error = _process.StandardError.ReadToEndAsync();
    }

    public int Id => _process.Id;

    /// <summary>Runs a program to its end.</summary>
    public static ProcessResult Run(
        string program,
        IEnumerable<string> arguments,
        string input = "",
        string? folder = null,
        Dictionary<string, string?>? environment = null)
    {
        using var child = new ChildProcess(program, arguments, folder, environment);
        var output = child._process.StandardOutput.ReadToEndAsync();
        try
        {
            using var writer = child._process.StandardInput;
            writer.Write(input);
        }
        catch (IOException)
        {
            // The program left without reading everything. Its output tells the test why.
        }

        return child.Finish(output);
    }

    public void WriteLine(string line) => _process.StandardInput.WriteLine(line);

    public string? ReadLine() => Await(_process.StandardOutput.ReadLineAsync());

    /// <summary>Waits until the program has used so much more CPU time, and so is well into what it was asked.</summary>
    public void WaitForWork(TimeSpan work)
    {
        var (goal, clock) = (_process.TotalProcessorTime + work, Stopwatch.StartNew());
        while (!_process.WaitForExit(20) && _process.TotalProcessorTime < goal && clock.Elapsed < Patience)
        {
            _process.Refresh();
        }
    }

    /// <summary>Waits for the program to leave while its input is still open.</summary>
    public ProcessResult WaitForExit() => Finish(_process.StandardOutput.ReadToEndAsync());

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private ProcessResult Finish(Task<string> output)
    {
        Assert.That(_process.WaitForExit(Patience), $"{_process.StartInfo.FileName} hangs.");
        return new(_process.ExitCode, Await(output), Await(_error));
    }

    private static T Await<T>(Task<T> task) => task.WaitAsync(Patience).GetAwaiter().GetResult();
}

internal sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
