using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Numbers sequences of diagrams, which stand for subsets or tuples. The caller supplies the hash and the test for
/// equality, so that a subset never has to be sorted. A number is the place where the sequence lies, right behind its length
/// and some notes of the caller's, so that finding them all takes two cache misses.
/// </summary>
/// <remarks>Threads may intern at once, each through a <see cref="Writer"/> of its own, once room is made for them.</remarks>
internal sealed class SequenceTable
{
    /// <summary>Sequences lie in chunks that are never copied. The low bits of a number are a place in its chunk.</summary>
    private const int PlaceBits = 20, LargestChunk = 1 << PlaceBits, MostChunks = 1 << (31 - PlaceBits);

    private readonly Budget _budget;
    private readonly Writer _writer;
    private readonly Lock _chunksLock = new();
    private FlatList<Diagram[]> _chunks;

    // A slot has a hash above a number. No number is zero, which marks a free slot.
    private ulong[] _slots = new ulong[32];
    private long _count;

    public SequenceTable(Budget budget) => (_budget, _chunks, _writer) = (budget, new(budget), new(this, notes: 1, budget));

    /// <summary>Compares a stored sequence with the one being looked up, which has the same length.</summary>
    public interface IMatcher
    {
        bool Matches(ReadOnlySpan<Diagram> stored, ReadOnlySpan<Diagram> sought);
    }

    /// <summary>The first note on a new sequence, which is no diagram.</summary>
    public static Diagram Blank => new(int.MinValue);

    public ReadOnlySpan<Diagram> this[int id]
    {
        get
        {
            var (chunk, place) = (_chunks[id >> PlaceBits], id & (LargestChunk - 1));
            return new(chunk, place, chunk[place - 1].Code);
        }
    }

    /// <summary>What the caller wants to remember of a sequence. It has as many notes as its writer gives it.</summary>
    public ref Diagram NoteOn(int id, int note = 0) => ref _chunks[id >> PlaceBits][(id & (LargestChunk - 1)) - 2 - note];

    /// <summary>The positive number of the sequence, and whether it has just been given.</summary>
    public (int Id, bool IsNew) Intern<TMatcher>(ReadOnlySpan<Diagram> sequence, ulong hash, TMatcher matcher)
        where TMatcher : IMatcher
    {
        MakeRoom(1);
        var (slots, tag) = (_slots, TagOf(hash));
        for (var index = Home(tag); ; index++)
        {
            ref var slot = ref slots[index & (slots.Length - 1)];
            if (slot == 0)
            {
                slot = tag | (uint)_writer.Store(sequence);
                _count++;
                return ((int)slot, true);
            }

            if (Holds(slot, tag, sequence, matcher))
            {
                return ((int)slot, false);
            }
        }
    }

    /// <summary>
    /// The same, by way of a slot of the caller's that equal sequences share, and that is zero at first. The first sequence to
    /// come takes it, and only the others go to the hash table.
    /// </summary>
    public (int Id, bool IsNew) Intern<TMatcher>(ReadOnlySpan<Diagram> sequence, ulong hash, TMatcher matcher, ref int first)
        where TMatcher : IMatcher =>
        first == 0 ? (first = _writer.Store(sequence), true)
        : Matches(first, sequence, matcher) ? (first, false)
        : Intern(sequence, hash, matcher);

    /// <summary>Lets so many more sequences be interned without the hash table growing.</summary>
    public void MakeRoom(long more)
    {
        while (2 * (_count + more) > _slots.Length)
        {
            Grow();
        }
    }

    private static ulong TagOf(ulong hash) => (hash ^ (hash >> 32)) * Hash.Golden >> 32 << 32;

    private bool Holds<TMatcher>(ulong slot, ulong tag, ReadOnlySpan<Diagram> sequence, TMatcher matcher)
        where TMatcher : IMatcher => (slot ^ tag) >> 32 == 0 && Matches((int)slot, sequence, matcher);

    private bool Matches<TMatcher>(int id, ReadOnlySpan<Diagram> sequence, TMatcher matcher)
        where TMatcher : IMatcher =>
        this[id] is var stored && stored.Length == sequence.Length && matcher.Matches(stored, sequence);

    // The high bits choose the slot, so growing writes the new array from left to right.
    private int Home(ulong slot) => (int)((slot >> 32) * (uint)_slots.Length >> 32);

    private void Grow()
    {
        var old = _slots;
        var slots = _slots = _budget.Allocate<ulong>(2L * old.Length);
        foreach (var slot in old)
        {
            if (slot != 0)
            {
                var index = Home(slot);
                while (slots[index] != 0)
                {
                    index = (index + 1) & (slots.Length - 1);
                }

                slots[index] = slot;
            }
        }
    }

    /// <summary>Stores sequences in chunks of its own, each with room for so many notes.</summary>
    public sealed class Writer(SequenceTable table, int notes, Budget budget)
    {
        private Diagram[] _chunk = [];
        private int _chunkId, _used, _hashed;

        /// <summary>
        /// Interns while other writers do. A sequence is stored before it takes a slot, so a lost race only wastes its place.
        /// </summary>
        public (int Id, bool IsNew) Intern<TMatcher>(ReadOnlySpan<Diagram> sequence, ulong hash, TMatcher matcher, ref int first)
            where TMatcher : IMatcher
        {
            var own = Volatile.Read(ref first) == 0 ? Store(sequence) : 0;
            if (own != 0 && Interlocked.CompareExchange(ref first, own, 0) == 0)
            {
                return (own, true);
            }

            if (table.Matches(first, sequence, matcher))
            {
                return (first, false);
            }

            var (slots, tag) = (table._slots, TagOf(hash));
            for (var index = table.Home(tag); ; index++)
            {
                ref var slot = ref slots[index & (slots.Length - 1)];
                if (Volatile.Read(ref slot) == 0
                    && Interlocked.CompareExchange(ref slot, tag | (uint)(own = own != 0 ? own : Store(sequence)), 0) == 0)
                {
                    _hashed++;
                    return (own, true);
                }

                if (table.Holds(slot, tag, sequence, matcher))
                {
                    return ((int)slot, false);
                }
            }
        }

        /// <summary>Tells the table how much of its room is taken, before it is used alone again.</summary>
        public void Finish() => Interlocked.Add(ref table._count, Interlocked.Exchange(ref _hashed, 0));

        internal int Store(ReadOnlySpan<Diagram> sequence)
        {
            if (_used + notes + 1 + sequence.Length >= _chunk.Length)
            {
                NewChunk(notes + 1 + sequence.Length);
            }

            var place = _used + notes + 1;
            (_chunk[place - 2], _chunk[place - 1]) = (Blank, new(sequence.Length));
            sequence.CopyTo(_chunk.AsSpan(place));
            _used = place + sequence.Length;
            return _chunkId | place;
        }

        private void NewChunk(int least)
        {
            (_chunk, _used) = (budget.Allocate<Diagram>(Math.Max(least, Math.Clamp(2L * _chunk.Length, 64, LargestChunk))), 0);
            lock (table._chunksLock)
            {
                _chunkId = table._chunks.Count < MostChunks
                    ? table._chunks.Add(_chunk) << PlaceBits
                    : throw new LimitReachedException(Limit.Memory);
            }
        }
    }
}
