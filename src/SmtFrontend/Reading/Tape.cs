using System.Runtime.CompilerServices;

namespace SmtRva.SmtFrontend;

/// <summary>
/// The lexemes of one command. There may be a hundred million, so they lie in pages that are never copied, and that hold no
/// reference for the collector to follow.
/// </summary>
internal sealed class Tape
{
    private const int PageBits = 13;
    private const int PageSize = 1 << PageBits;

    /// <summary>The first page starts so small and grows, so that a small script does not pay for a whole one.</summary>
    private const int FirstSize = 1 << 6;

    private List<Entry[]> _pages = [new Entry[FirstSize]];
    private List<Word> _words = [];
    // By slot, like the words. The parser asks for little else, and these stay in the processor's cache.
    private List<sbyte> _types = [];
    private bool _isShared;

    public int Count { get; private set; }

    public Lexeme this[int index]
    {
        get => new(_words[At(index).Slot], At(index).Position);
        set => At(index) = new(SlotOf(value.Word), value.Position);
    }

    /// <summary>See <see cref="Word.TypeInGrammar"/>.</summary>
    public int TypeAt(int index) => _types[At(index).Slot];

    public void Add(Lexeme lexeme)
    {
        if (Count == _pages.Count * PageSize)
        {
            _pages.Add(new Entry[PageSize]);
        }
        else if (Count == _pages[0].Length && Count < PageSize)
        {
            _pages[0] = [.. _pages[0], .. new Entry[Count]];
        }

        this[Count] = lexeme;
        Count++;
    }

    /// <summary>A tape to read from, which keeps these lexemes when this one is cleared.</summary>
    public Tape Share()
    {
        _isShared = true;
        return new() { _pages = _pages, _words = _words, _types = _types, Count = Count };
    }

    /// <summary>Forgets the lexemes, and gives back the room of a long command.</summary>
    public void Clear()
    {
        Count = 0;
        if (_isShared || _pages.Count > 1)
        {
            (_pages, _words, _types, _isShared) = ([new Entry[FirstSize]], [], [], false);
        }

        _words.Clear();
        _types.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry At(int index) => ref _pages[index >> PageBits][index & (PageSize - 1)];

    private int SlotOf(Word word)
    {
        if (word.Slot >= _words.Count || _words[word.Slot] != word)
        {
            word.Slot = _words.Count;
            _words.Add(word);
            _types.Add(checked((sbyte)word.TypeInGrammar));
        }

        return word.Slot;
    }

    private readonly record struct Entry(int Slot, Position Position);
}
