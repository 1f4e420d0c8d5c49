using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Numbers sequences of diagrams, which stand for subsets or tuples. The caller supplies the hash and the test for
/// equality, so that a subset never has to be sorted.
/// </summary>
internal sealed class SequenceTable(Budget budget)
{
    /// <summary>Sequences lie in chunks of up to this length, which are never copied.</summary>
    private const int LargestChunk = 1 << 20;

    private readonly TripleTable _ids = new(budget);
    private FlatList<ArraySegment<Diagram>> _sequences = new(budget);
    private Diagram[] _chunk = new Diagram[64];
    private int _used;

    /// <summary>Compares a stored sequence with the one being looked up, which has the same length.</summary>
    public interface IMatcher
    {
        bool Matches(ReadOnlySpan<Diagram> stored, ReadOnlySpan<Diagram> sought);
    }

    public int Count => _sequences.Count;

    public ReadOnlySpan<Diagram> this[int id] => _sequences[id];

    /// <summary>The number of the sequence. Numbers are given in order from zero.</summary>
    public int Intern<TMatcher>(ReadOnlySpan<Diagram> sequence, ulong hash, TMatcher matcher)
        where TMatcher : IMatcher
    {
        for (; ; hash++)
        {
            var id = _ids.GetOrAdd((int)hash, (int)(hash >> 32), sequence.Length, Count);
            if (id == Count)
            {
                return Store(sequence);
            }

            if (matcher.Matches(this[id], sequence))
            {
                return id;
            }
        }
    }

    private int Store(ReadOnlySpan<Diagram> sequence)
    {
        if (_used + sequence.Length > _chunk.Length)
        {
            (_chunk, _used) = (budget.Allocate<Diagram>(Math.Max(sequence.Length, Math.Min(2 * _chunk.Length, LargestChunk))), 0);
        }

        sequence.CopyTo(_chunk.AsSpan(_used));
        _used += sequence.Length;
        return _sequences.Add(new(_chunk, _used - sequence.Length, sequence.Length));
    }
}
