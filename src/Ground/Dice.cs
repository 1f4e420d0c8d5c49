namespace SmtRva.Ground;

/// <summary>Breaks ties by a linear congruential sequence, which is the same on every run.</summary>
internal struct Dice
{
    private ulong _state;

    /// <summary>A number below the given one.</summary>
    public uint Next(uint count)
    {
        _state = unchecked((_state * 6364136223846793005) + 1442695040888963407);
        return (uint)(((_state >> 32) * count) >> 32);
    }
}
