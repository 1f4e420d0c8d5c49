using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Numbers sequences of diagrams, which stand for subsets or tuples. The caller supplies the hash and the test for
/// equality, so that a subset never has to be sorted. A number is the place where the sequence lies, right behind its length
/// and a note of the caller's, so that finding all three takes two cache misses.
/// </summary>
internal sealed class SequenceTable(Budget budget)
{
    /// <summary>Sequences lie in chunks that are never copied. The low bits of a number are a place in its chunk.</summary>
    private const int PlaceBits = 20, LargestChunk = 1 << PlaceBits, MostChunks = 1 << (31 - PlaceBits);

    /// <summary>The note and the length.</summary>
    private const int Header = 2;

    // No number is zero, which marks a free slot.
    private (uint Hash, int Id)[] _slots = new (uint, int)[32];
    private FlatList<Diagram[]> _chunks = new(budget);
    private Diagram[] _chunk = [];
    private int _used, _count;

    /// <summary>Compares a stored sequence with the one being looked up, which has the same length.</summary>
    public interface IMatcher
    {
        bool Matches(ReadOnlySpan<Diagram> stored, ReadOnlySpan<Diagram> sought);
    }

    public ReadOnlySpan<Diagram> this[int id]
    {
        get
        {
            var (chunk, place) = (_chunks[id >> PlaceBits], id & (LargestChunk - 1));
            return new(chunk, place, chunk[place - 1].Code);
        }
    }

    /// <summary>What the caller wants to remember of a sequence.</summary>
    public ref Diagram NoteOn(int id) => ref _chunks[id >> PlaceBits][(id & (LargestChunk - 1)) - Header];

    /// <summary>The positive number of the sequence, and whether it has just been given.</summary>
    public (int Id, bool IsNew) Intern<TMatcher>(ReadOnlySpan<Diagram> sequence, ulong hash, TMatcher matcher)
        where TMatcher : IMatcher
    {
        var (slots, tag) = (_slots, (uint)((hash ^ (hash >> 32)) * Hashing.Golden >> 32));
        for (var index = Home(tag); ; index++)
        {
            ref var slot = ref slots[index & (slots.Length - 1)];
            if (slot.Id == 0)
            {
                slot = (tag, Store(sequence));
                if (++_count > slots.Length / 2)
                {
                    Grow();
                }

                return (slot.Id, true);
            }

            if (slot.Hash == tag && Matches(slot.Id, sequence, matcher))
            {
                return (slot.Id, false);
            }
        }
    }

    /// <summary>
    /// The same, by way of a slot of the caller's that equal sequences share, and that is zero at first. The first sequence to
    /// come takes it, and only the others go to the hash table.
    /// </summary>
    public (int Id, bool IsNew) Intern<TMatcher>(ReadOnlySpan<Diagram> sequence, ulong hash, TMatcher matcher, ref int first)
        where TMatcher : IMatcher =>
        first == 0 ? (first = Store(sequence), true)
        : Matches(first, sequence, matcher) ? (first, false)
        : Intern(sequence, hash, matcher);

    private bool Matches<TMatcher>(int id, ReadOnlySpan<Diagram> sequence, TMatcher matcher)
        where TMatcher : IMatcher =>
        this[id] is var stored && stored.Length == sequence.Length && matcher.Matches(stored, sequence);

    // The high bits choose the slot, so growing writes the new array from left to right.
    private int Home(uint tag) => (int)((ulong)tag * (uint)_slots.Length >> 32);

    private void Grow()
    {
        var old = _slots;
        var slots = _slots = budget.Allocate<(uint Hash, int Id)>(2L * old.Length);
        foreach (var slot in old)
        {
            if (slot.Id != 0)
            {
                var index = Home(slot.Hash);
                while (slots[index].Id != 0)
                {
                    index = (index + 1) & (slots.Length - 1);
                }

                slots[index] = slot;
            }
        }
    }

    private int Store(ReadOnlySpan<Diagram> sequence)
    {
        if (_used + Header + sequence.Length >= _chunk.Length)
        {
            var length = Math.Max(Header + sequence.Length, Math.Clamp(2L * _chunk.Length, 64, LargestChunk));
            _chunk = _chunks.Count < MostChunks
                ? budget.Allocate<Diagram>(length)
                : throw new LimitReachedException(Limit.Memory);
            _chunks.Add(_chunk);
            _used = 0;
        }

        var place = _used + Header;
        _chunk[place - 1] = new(sequence.Length);
        sequence.CopyTo(_chunk.AsSpan(place));
        _used = place + sequence.Length;
        return ((_chunks.Count - 1) << PlaceBits) | place;
    }
}
