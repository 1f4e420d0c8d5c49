using System.Runtime.CompilerServices;

namespace SmtRva.Ground.Equality;

// The table of terms by their label and the roots of their arguments. A merge deletes nothing: an outdated entry matches no
// signature until a backtrack makes it right again. Entries leave in the reverse of their order, which with linear probing
// only takes emptying their slots.
internal sealed partial class EGraph
{
    private Slot[] _slots = new Slot[16];
    private Buffer<int> _filled;

    /// <summary>A term of the label on the classes of the arguments, if there is one.</summary>
    public Vertex Find(Label label, ReadOnlySpan<Vertex> arguments)
    {
        var shape = new Shape(label, arguments, 0);
        var found = _slots[Probe(shape, arguments, out _)].Vertex;
        return found == default ? Vertex.None : found;
    }

    /// <summary>A term congruent to the given one, which is entered itself if there is no other.</summary>
    private Vertex FindOrEnter(Vertex vertex, in Shape shape)
    {
        var place = Probe(shape, shape.Arity > 2 ? ArgumentsOf(vertex) : default, out var hash);
        ref var slot = ref _slots[place];
        if (slot.Vertex != default)
        {
            return slot.Vertex;
        }

        slot = new(hash, vertex);
        _filled.Add(place);
        if (2 * _filled.Count > _slots.Length)
        {
            GrowSignatures();
        }

        return vertex;
    }

    /// <summary>The slot of a signature, or the empty one where it would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Probe(in Shape shape, ReadOnlySpan<Vertex> arguments, out int hash)
    {
        var (roots, slots) = (_roots, _slots);
        var (first, second) = (roots[shape.First.Index], roots[shape.Second.Index]);
        var commutes = shape.Label == Label.Equality;
        (first, second) = commutes && first.Index > second.Index ? (second, first) : (first, second);
        var mixed = Mix(Mix(Mix(0, shape.Label.Index), first.Index), second.Index);
        for (var index = 2; index < arguments.Length; index++)
        {
            mixed = Mix(mixed, roots[arguments[index].Index].Index);
        }

        hash = (int)(mixed >> 32);
        for (var place = hash & (slots.Length - 1); ; place = (place + 1) & (slots.Length - 1))
        {
            var slot = slots[place];
            if (slot.Vertex == default)
            {
                return place;
            }

            if (slot.Hash == hash && _shapes[slot.Vertex.Index] is var other && other.Label == shape.Label)
            {
                var (a, b) = (roots[other.First.Index], roots[other.Second.Index]);
                if (((a == first && b == second) || (commutes && a == second && b == first))
                    && (arguments.Length <= 2 || AreEqual(arguments, ArgumentsOf(slot.Vertex))))
                {
                    return place;
                }
            }
        }
    }

    private static ulong Mix(ulong hash, int value) => unchecked((hash + (uint)value) * 0x9E3779B97F4A7C15);

    private bool AreEqual(ReadOnlySpan<Vertex> first, ReadOnlySpan<Vertex> second)
    {
        for (var index = 2; index < first.Length; index++)
        {
            if (RootOf(first[index]) != RootOf(second[index]))
            {
                return false;
            }
        }

        return true;
    }

    private void GrowSignatures()
    {
        var old = _slots;
        _slots = new Slot[2 * old.Length];
        foreach (ref var place in _filled.Items)
        {
            var slot = old[place];
            for (place = slot.Hash & (_slots.Length - 1); _slots[place].Vertex != default;)
            {
                place = (place + 1) & (_slots.Length - 1);
            }

            _slots[place] = slot;
        }
    }

    private void ShrinkSignaturesTo(int count)
    {
        foreach (var place in _filled.Items[count..])
        {
            _slots[place] = default;
        }

        _filled.Count = count;
    }

    /// <summary>Empty if the vertex is true, which has no arguments.</summary>
    private readonly record struct Slot(int Hash, Vertex Vertex);
}
