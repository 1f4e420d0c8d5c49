using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary>
/// Ends the process when its total time is over, as z3 does, with the line <c>timeout</c>. A check notices the time by itself,
/// but a process that waits for input, or is fed without end, would stay for ever.
/// </summary>
internal static class Deadline
{
    private const int StackSize = 256 << 10;

    /// <summary>Time for the running check to answer <c>unknown</c>, and for the client to ask why.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    public static void Set(TimeSpan totalTime, Interpreter interpreter)
    {
        if ((totalTime + Grace).TotalMilliseconds < int.MaxValue)
        {
            new Thread(Wait, StackSize) { IsBackground = true }.Start();
        }

        void Wait()
        {
            Thread.Sleep(totalTime + Grace);
            try
            {
                StandardStreams.OpenOutput(autoFlush: true).WriteLine("timeout");
            }
            catch (Exception failure) when (failure is IOException or OutOfMemoryException)
            {
                Environment.Exit((int)ExitCode.Failure);
            }

            Environment.Exit((int)SolveCommand.ExitCodeOf(interpreter));
        }
    }
}
