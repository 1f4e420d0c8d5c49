using System.Runtime;
using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.Cli;

/// <summary>
/// Turns a limit on the process into limits on the heap. There are two. The solver gives up by itself at the lower, where
/// it can do so in good order. The collector refuses to go beyond the upper, which catches whatever was not foreseen.
/// </summary>
internal static class ProcessMemory
{
    /// <summary>What is resident beside the heap: code, the runtime and the stacks in use.</summary>
    private const long Overhead = 16 * Flags.Megabyte;

    /// <summary>Room for the stacks of the runtime's threads, of a race's entrants, and of a deep recursion.</summary>
    private const long Stacks = 8 * StackGuard.StackSize;

    /// <summary>Below this the collector cannot work at all.</summary>
    private const long SmallestHeap = 16 * Flags.Megabyte;

    /// <summary>Keeps the process within so many bytes, and within what is available. Returns what the solver may hold.</summary>
    public static long Limit(long? bytes)
    {
        // Nothing here gains from short pauses. Cli.csproj says why background collection is not switched off there.
        GCSettings.LatencyMode = GCLatencyMode.Batch;

        // The runtime knows the machine's memory and the control group's limit.
        var heap = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (SoftLimit(Libc.AddressSpaceResource) is { } addressSpace)
        {
            // The runtime has reserved half for the heap, which can never have more. The rest is needed for stacks.
            heap = Math.Min(heap, addressSpace / 2);
            ShareOneNativeArena();
        }

        if (SoftLimit(Libc.DataResource) is { } data)
        {
            // This limit counts each thread's whole stack, used or not.
            bytes = Math.Min(bytes ?? long.MaxValue, data - Math.Min(data / 2, Stacks));
        }

        // A thirty-second is for the collector's tables and for huge pages that are partly used.
        if (bytes - (bytes / 32) - Overhead is { } wanted && wanted < heap)
        {
            heap = Math.Max(wanted, SmallestHeap);
            AppContext.SetData("GCHeapHardLimit", (ulong)heap);
            GC.RefreshMemoryLimit();
        }

        HugePages.Request(heap);

        // The last quarter is for fragmentation, and for the survivors while a collection copies them.
        return heap / 4 * 3;
    }

    /// <summary>What <c>ulimit</c> has set.</summary>
    private static long? SoftLimit(int resource) =>
        OperatingSystem.IsLinux() && Libc.GetLimit(resource, out var limit) == 0 && limit.Soft < long.MaxValue
            ? (long)limit.Soft
            : null;

    /// <summary>The GNU C library would reserve 64 MB of address space for each thread's calls to malloc.</summary>
    private static void ShareOneNativeArena()
    {
        if (!RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal))
        {
            _ = Libc.TuneMalloc(Libc.MostArenas, 1);
        }
    }
}
