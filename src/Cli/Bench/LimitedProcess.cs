using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.Cli;

/// <param name="Memory">Resident bytes, of the process and its children.</param>
internal sealed record RunLimits(TimeSpan Time, long Memory);

/// <param name="PeakMemory">The most that a sample showed. A short run is over before the first.</param>
/// <param name="Exceeded">The limit that the run went beyond.</param>
/// <param name="Signal">The signal that ended it, or 0.</param>
internal sealed record Measurement(TimeSpan WallTime, TimeSpan CpuTime, long? PeakMemory, Limit? Exceeded, int Signal);

/// <summary>
/// Runs and times a program on Linux. Most runs last a few milliseconds, so nothing stands between the two readings of the
/// clock but <c>posix_spawn</c> and <c>waitid</c>: no shell, no pipe and no other thread. Memory is watched, not capped by
/// address space, which would punish runtimes that reserve more than they use.
/// </summary>
internal sealed class LimitedProcess
{
    public const string OutputFile = "stdout";
    public const string ErrorFile = "stderr";

    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(50);

    private readonly RunLimits _limits;
    private readonly long _started;
    private readonly int _id;
    private readonly Lock _lock = new();
    private bool _isOver;
    private long? _peakMemory;

    private LimitedProcess(string program, string[] arguments, string?[] environment, string folder, RunLimits limits)
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        Require(Libc.CreateActions(out var actions));
        Require(Libc.CreateAttributes(out var attributes));
        try
        {
            Require(Libc.AddChangeFolder(ref actions, folder));
            Require(Libc.AddOpen(ref actions, 0, "/dev/null", Libc.ReadOnly, Private));
            Require(Libc.AddOpen(ref actions, 1, OutputFile, Libc.WriteOnlyCreate, Private));
            Require(Libc.AddOpen(ref actions, 2, ErrorFile, Libc.WriteOnlyCreate, Private));
            Require(Libc.SetFlags(ref attributes, Libc.SpawnInNewGroup));
            (_limits, _started) = (limits, Stopwatch.GetTimestamp());
            Require(Libc.Spawn(out _id, program, actions, attributes, [program, .. arguments, null], environment));
        }
        finally
        {
            _ = Libc.DestroyActions(ref actions);
            _ = Libc.DestroyAttributes(ref attributes);
        }

        void Require(int error)
        {
            if (error != 0)
            {
                throw new UsageException($"cannot start '{program}': {Marshal.GetPInvokeErrorMessage(error)}");
            }
        }
    }

    /// <summary>Runs a program in a folder, and leaves its two output files there.</summary>
    /// <param name="environment">Entries of the form <c>NAME=value</c>.</param>
    public static Measurement Run(
        string program, string[] arguments, string[] environment, string folder, RunLimits limits, CancellationToken stop) =>
        new LimitedProcess(program, arguments, [.. environment, null], folder, limits).Wait(stop);

    private Measurement Wait(CancellationToken cancellation)
    {
        // Should this process be killed, the kernel still ends a solver that would run for ever.
        var cpuSeconds = (ulong)((_limits.Time.TotalSeconds + 1) * Environment.ProcessorCount) + 1;
        _ = Libc.SetLimit(_id, Libc.CpuTimeResource, new(cpuSeconds, cpuSeconds), 0);

        using var watchdog = new Timer(_ => Watch(), null, SampleInterval, SampleInterval);
        using var registration = cancellation.Register(Kill);

        // The process is left unreaped, so that its id cannot pass to another before the last signal is sent.
        int result;
        do
        {
            result = Libc.WaitFor(Libc.ByProcessId, _id, out _, Libc.ExitedButLeaveWaitable);
        }
        while (result != 0 && Marshal.GetLastPInvokeError() == Libc.Interrupted);

        var wallTime = Stopwatch.GetElapsedTime(_started);
        Kill();
        _ = Libc.Reap(_id, out var status, 0, out var usage);
        cancellation.ThrowIfCancellationRequested();
        return new(wallTime, usage.CpuTime, _peakMemory, Exceeded(wallTime), Signal: status & 0x7F);
    }

    private Limit? Exceeded(TimeSpan elapsed) =>
        _peakMemory > _limits.Memory ? Limit.Memory : elapsed > _limits.Time ? Limit.Time : null;

    private void Watch()
    {
        var resident = ResidentBytes(_id.ToString(CultureInfo.InvariantCulture));
        lock (_lock)
        {
            _peakMemory = _isOver ? _peakMemory : Math.Max(_peakMemory ?? 0, resident);
        }

        if (Exceeded(Stopwatch.GetElapsedTime(_started)) is not null)
        {
            Kill();
        }
    }

    /// <summary>Ends the process group, and so whatever a wrapper script has started.</summary>
    private void Kill()
    {
        lock (_lock)
        {
            if (!_isOver)
            {
                _ = Libc.Kill(-_id, Libc.KillSignal);
                _isOver = true;
            }
        }
    }

    private static long ResidentBytes(string process)
    {
        var pages = Words($"/proc/{process}/statm") is [_, var resident, ..]
            ? long.Parse(resident, CultureInfo.InvariantCulture)
            : 0;
        return (pages * Environment.SystemPageSize) + Words($"/proc/{process}/task/{process}/children").Sum(ResidentBytes);

        static string[] Words(string path)
        {
            try
            {
                return File.ReadAllText(path).Split(' ', StringSplitOptions.RemoveEmptyEntries);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // The process has just ended.
                return [];
            }
        }
    }
}
