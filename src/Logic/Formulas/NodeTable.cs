namespace SmtRva.Logic;

/// <summary>
/// Nodes of different shapes, in a hash table with linear probing. Most nodes that are looked for are new, and a slot holds
/// enough to tell so. That costs one cache miss, where the library's chains take two or three.
/// </summary>
internal sealed class NodeTable
{
    private readonly List<Node> _nodes = [];

    /// <summary>A power of two of them, at most three quarters in use.</summary>
    private Slot[] _slots = new Slot[1 << 6];

    public int Count => _nodes.Count;

    /// <summary>The node of the same shape, which is the given one if there was none.</summary>
    public Node FindOrAdd(Node node)
    {
        if (_nodes.Count >= _slots.Length / 4 * 3)
        {
            Grow();
        }

        var (slots, hash) = (_slots, Hash.Mix(0, node.ShapeHash()));
        var place = Home(hash, slots);
        for (; slots[place] is { Number: > 0 } slot; place = Next(place, slots))
        {
            if (slot.Hash == hash && _nodes[slot.Number - 1] is var known && known.HasShapeOf(node))
            {
                return known;
            }
        }

        _nodes.Add(node);
        slots[place] = new(hash, _nodes.Count);
        return node;
    }

    /// <summary>Goes by the high bits, so that growing moves the slots in order.</summary>
    private static int Home(int hash, Slot[] slots) => (int)(((ulong)(uint)hash * (uint)slots.Length) >> 32);

    private static int Next(int place, Slot[] slots) => (place + 1) & (slots.Length - 1);

    private void Grow()
    {
        var slots = new Slot[checked(2 * _slots.Length)];
        foreach (var slot in _slots)
        {
            if (slot.Number > 0)
            {
                var place = Home(slot.Hash, slots);
                while (slots[place].Number > 0)
                {
                    place = Next(place, slots);
                }

                slots[place] = slot;
            }
        }

        _slots = slots;
    }

    /// <param name="Hash">That of the node's shape.</param>
    /// <param name="Number">The node's place in the list, counted from 1. An empty slot has 0.</param>
    private readonly record struct Slot(int Hash, int Number);
}
