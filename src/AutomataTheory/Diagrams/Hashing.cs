using System.Runtime.CompilerServices;

namespace SmtRva.AutomataTheory;

/// <summary>Multiplicative hashing (Knuth, The Art of Computer Programming, 6.4).</summary>
internal static class Hashing
{
    /// <summary>2^64 divided by the golden ratio.</summary>
    public const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>Scatters a number so well that sums of the results make a good hash of a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Scatter(int value)
    {
        var product = ((uint)value + 1UL) * Golden;
        return (product ^ (product >> 29)) * product;
    }
}
