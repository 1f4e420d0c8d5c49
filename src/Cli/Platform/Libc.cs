using System.Runtime.InteropServices;

namespace SmtRva.Cli;

/// <summary>The few calls into the C library for which .NET has no counterpart. Numbers and layouts are 64-bit Linux's.</summary>
internal static partial class Libc
{
    public const int KillSignal = 9;
    public const int BrokenPipeSignal = 13;
    public const nint DefaultHandler = 0;
    public const int Interrupted = 4;
    public const int WouldBlock = 11;
    public const short Readable = 1;
    public const short Writable = 4;

    public const int CpuTimeResource = 0;
    public const int DataResource = 2;
    public const int AddressSpaceResource = 9;

    public const int ReadAndWrite = 3;
    public const int UseHugePages = 14;
    public const int IncludeInDumps = 17;
    public const int CollapseToHugePages = 25;
    public const int MostArenas = -8;

    public const int ReadOnly = 0;
    public const int WriteOnlyCreate = 0x41;
    public const short SpawnInNewGroup = 2;
    public const int ByProcessId = 1;
    public const int ExitedButLeaveWaitable = 0x0100_0004;

    private const string Library = "libc";

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "poll")]
    public static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport(Library, EntryPoint = "signal")]
    public static partial nint Signal(int signal, nint handler);

    [LibraryImport(Library, EntryPoint = "kill")]
    public static partial int Kill(int process, int signal);

    [LibraryImport(Library, EntryPoint = "getrlimit")]
    public static partial int GetLimit(int resource, out ResourceLimit limit);

    [LibraryImport(Library, EntryPoint = "prlimit")]
    public static partial int SetLimit(int process, int resource, in ResourceLimit limit, nint previous);

    [LibraryImport(Library, EntryPoint = "madvise")]
    public static partial int Advise(nint address, nint length, int advice);

    [LibraryImport(Library, EntryPoint = "mprotect")]
    public static partial int Protect(nint address, nint length, int access);

    [LibraryImport(Library, EntryPoint = "mallopt")]
    public static partial int TuneMalloc(int parameter, int value);

    [LibraryImport(Library, EntryPoint = "posix_spawn", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Spawn(
        out int process, string program, in Opaque actions, in Opaque attributes, string?[] arguments, string?[] environment);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_init")]
    public static partial int CreateActions(out Opaque actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_addopen", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int AddOpen(ref Opaque actions, int descriptor, string path, int flags, UnixFileMode mode);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_addchdir_np", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int AddChangeFolder(ref Opaque actions, string path);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_destroy")]
    public static partial int DestroyActions(ref Opaque actions);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_init")]
    public static partial int CreateAttributes(out Opaque attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setflags")]
    public static partial int SetFlags(ref Opaque attributes, short flags);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_destroy")]
    public static partial int DestroyAttributes(ref Opaque attributes);

    [LibraryImport(Library, EntryPoint = "waitid", SetLastError = true)]
    public static partial int WaitFor(int kind, int process, out Opaque information, int options);

    [LibraryImport(Library, EntryPoint = "wait4")]
    public static partial int Reap(int process, out int status, int options, out ResourceUsage usage);

    /// <summary>Room for a structure that only the C library looks into.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 512)]
    public readonly record struct Opaque(long Alignment);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct PollRequest(int Descriptor, short Wanted, short Returned);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct ResourceLimit(ulong Soft, ulong Hard);

    [StructLayout(LayoutKind.Sequential, Size = 144)]
    public readonly record struct ResourceUsage(
        long UserSeconds, long UserMicroseconds, long SystemSeconds, long SystemMicroseconds)
    {
        public TimeSpan CpuTime =>
            TimeSpan.FromSeconds(UserSeconds + SystemSeconds, microseconds: UserMicroseconds + SystemMicroseconds);
    }
}
