using System.Numerics;

namespace SmtRva.Ground.Arithmetic;

/// <summary>A set of small numbers that gives up the least first: a bit set that remembers where its bits begin.</summary>
internal sealed class IndexQueue
{
    private ulong[] _words = [];
    private int _firstWord;
    private int _count;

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
        if (_count == 0)
        {
            index = 0;
            return false;
        }

        while (_words[_firstWord] == 0)
        {
            _firstWord++;
        }

        ref var word = ref _words[_firstWord];
        index = (_firstWord << 6) + BitOperations.TrailingZeroCount(word);
        word &= word - 1;
        _count--;
        return true;
    }
}
