using System.Runtime.CompilerServices;

namespace SmtRva.Logic;

/// <summary>
/// Multiplicative hashing (Knuth, The Art of Computer Programming, 6.4), where <see cref="HashCode"/> is too slow.
/// </summary>
internal static class Hash
{
    /// <summary>2⁶⁴ over the golden ratio.</summary>
    public const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>The hash of a sequence with one more member.</summary>
    public static int Mix(int hash, long next) => unchecked((int)(((((ulong)hash << 21) + (ulong)next) * Golden) >> 32));

    /// <summary>Scatters a number so well that sums of the results make a good hash of a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Scatter(int value)
    {
        var product = ((uint)value + 1UL) * Golden;
        return (product ^ (product >> 29)) * product;
    }
}
