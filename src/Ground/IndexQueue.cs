using System.Numerics;

namespace SmtRva.Ground;

/// <summary>A set of small numbers that gives up the least first: a bit set that remembers where its bits begin.</summary>
internal sealed class IndexQueue
{
    private ulong[] _words = [];
    private int _firstWord;
    private int _count;

    public bool IsEmpty => _count == 0;

    /// <summary>The set must not be empty.</summary>
    public int Least
    {
        get
        {
            while (_words[_firstWord] == 0)
            {
                _firstWord++;
            }

            return (_firstWord << 6) + BitOperations.TrailingZeroCount(_words[_firstWord]);
        }
    }

    public void Reserve(int count) => Growth.Reserve(ref _words, (count >> 6) + 1);

    public void Add(int index)
    {
        ref var word = ref _words[index >> 6];
        _firstWord = _count == 0 ? index >> 6 : Math.Min(_firstWord, index >> 6);
        _count += (int)(~word >> index) & 1;
        word |= 1UL << index;
    }

    public bool TryTake(out int index)
    {
        if (IsEmpty)
        {
            index = 0;
            return false;
        }

        index = Least;
        _words[index >> 6] &= ~(1UL << index);
        _count--;
        return true;
    }
}
