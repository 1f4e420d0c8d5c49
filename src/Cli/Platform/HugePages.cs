using System.Runtime.InteropServices;

namespace SmtRva.Cli;

/// <summary>
/// Asks Linux to back the heap with transparent huge pages. A query that allocates tens of megabytes otherwise spends a
/// good part of its time in page faults, one for every 4 KB. Nothing depends on the request being granted.
/// </summary>
internal static class HugePages
{
    private const nint PageSize = 2 << 20;

    /// <summary>The part of the heap in which a young process lives.</summary>
    private const nint YoungHeap = 256 << 20;

    /// <summary>A huge page is resident as a whole once it is touched, which a small heap cannot afford.</summary>
    private const long SmallestHeap = 4L * YoungHeap;

    /// <summary>Call at start-up, when new objects still lie at the low end of the collector's reserved range.</summary>
    public static void Request(long heapLimit)
    {
        if (!OperatingSystem.IsLinux() || heapLimit < SmallestHeap || GC.GetTotalAllocatedBytes() > PageSize
            || GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not (long range and >= SmallestHeap))
        {
            return;
        }

        var start = Marshal.UnsafeAddrOfPinnedArrayElement(new byte[1], 0) & -PageSize;
        _ = Libc.Advise(start, (nint)(range / 2), Libc.UseHugePages);

        // The collector opens its range 64 KB at a time, and the kernel only puts a huge page where 2 MB are open alike.
        // So this makes, in advance, the two calls that the collector would make. Neither takes any memory.
        _ = Libc.Protect(start, YoungHeap, Libc.ReadAndWrite);
        _ = Libc.Advise(start, YoungHeap, Libc.IncludeInDumps);

        // The page that is in use has to be asked for by name. Clearing it costs no more than the faults of a tiny query.
        _ = Libc.Advise(start, PageSize, Libc.CollapseToHugePages);
    }
}
