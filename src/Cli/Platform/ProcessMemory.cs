namespace SmtRva.Cli;

/// <summary>
/// Turns a limit on the process into limits on the heap. There are two. The solver gives up by itself at the lower, where
/// it can do so in good order. The collector refuses to go beyond the upper, which catches whatever was not foreseen.
/// </summary>
internal static class ProcessMemory
{
    /// <summary>What is resident beside the heap: code, the runtime and the stacks in use.</summary>
    private const long Overhead = 16 * Flags.Megabyte;

    /// <summary>Below this the collector cannot work at all.</summary>
    private const long SmallestHeap = 16 * Flags.Megabyte;

    /// <summary>Keeps the process within so many bytes, and within what is available. Returns what the solver may hold.</summary>
    public static long Limit(long? bytes)
    {
        var heap = AvailableHeap();
        if (bytes - Overhead is { } wanted && wanted < heap)
        {
            heap = Math.Max(wanted, SmallestHeap);
            AppContext.SetData("GCHeapHardLimit", (ulong)heap);
            GC.RefreshMemoryLimit();
        }

        // The rest is for fragmentation, and for the survivors while a collection copies them.
        return heap / 4 * 3;
    }

    private static long AvailableHeap()
    {
        // The runtime knows the machine's memory and the control group's limit.
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

        // Under `ulimit -v` it reserves half of the address space for the heap, and can never have more.
        return OperatingSystem.IsLinux() && Libc.GetLimit(Libc.AddressSpaceResource, out var addressSpace) == 0
            ? (long)Math.Min((ulong)available, addressSpace.Soft / 2)
            : available;
    }
}
