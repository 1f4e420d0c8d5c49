using System.Numerics;
using System.Runtime.CompilerServices;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>A map from three integers to one, by open addressing. A slot holds its key, so a probe is one cache miss.</summary>
internal sealed class TripleTable(Budget budget)
{
    private const int SmallestSize = 32;

    /// <summary>Beyond this size a probe misses the caches, and takes several times the work that callers count for it.</summary>
    private const int CachedSize = 1 << 16;

    private Slot[] _slots = new Slot[SmallestSize];
    private int _mask = SmallestSize - 1;
    private int _count;

    /// <summary>The value of the key, which is first set to the given one if the key is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetOrAdd(int a, int b, int c, int value)
    {
        ref var slot = ref Find(a, b, c);
        if (slot.IsUsed)
        {
            return slot.Value;
        }

        slot = new(a, b, c, value);
        if (++_count > _mask >> 1)
        {
            Grow();
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(int a, int b, int c, out int value)
    {
        ref var slot = ref Find(a, b, c);
        value = slot.Value;
        return slot.IsUsed;
    }

    /// <summary>Calls the action with each key and its value.</summary>
    public void ForEach(Action<int, int, int, int> action)
    {
        foreach (ref var slot in _slots.AsSpan(0, _mask + 1))
        {
            if (slot.IsUsed)
            {
                action(slot.A, slot.B, slot.C, slot.Value);
            }
        }
    }

    /// <summary>Empties the table and sizes it for so many keys, in time proportional to that number.</summary>
    public void Reset(int expected)
    {
        var size = (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(SmallestSize, (2L * expected) + 2));
        if (size > _slots.Length)
        {
            _slots = NewSlots(size);
        }
        else
        {
            Array.Clear(_slots, 0, (int)size);
        }

        (_mask, _count) = ((int)size - 1, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Find(int a, int b, int c)
    {
        var hash = (((ulong)(uint)a << 32) | (uint)b) * Hash.Golden;
        var index = (int)(((hash ^ (hash >> 32)) + (uint)c) * Hash.Golden >> 33);
        while (true)
        {
            ref var slot = ref _slots[index++ & _mask];
            if (!slot.IsUsed || (slot.A == a && slot.B == b && slot.C == c))
            {
                return ref slot;
            }
        }
    }

    // Fresh memory that is read before it is written costs two page faults instead of one.
    private Slot[] NewSlots(long size)
    {
        var slots = budget.Allocate<Slot>(size);
        Array.Clear(slots);
        return slots;
    }

    private void Grow()
    {
        var old = _slots.AsSpan(0, _mask + 1);
        _slots = NewSlots(2L * old.Length);
        _mask = _slots.Length - 1;
        budget.Record(old.Length > CachedSize ? 2L * old.Length : 0);
        foreach (ref var slot in old)
        {
            if (slot.IsUsed)
            {
                Find(slot.A, slot.B, slot.C) = slot;
            }
        }
    }

    // The value is stored with its sign bit flipped, so that a zeroed slot is free. No value is int.MinValue.
    private readonly struct Slot(int a, int b, int c, int value)
    {
        public readonly int A = a, B = b, C = c;
        private readonly int _flipped = value ^ int.MinValue;

        public bool IsUsed => _flipped != 0;

        public int Value => _flipped ^ int.MinValue;
    }
}
