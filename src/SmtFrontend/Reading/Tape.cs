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

    private Entry[][] _pages = [new Entry[FirstSize]];
    private int _capacity = FirstSize;
    private List<Word> _words = [];
    // By slot, like the words. The parser asks for little else, and these stay in the processor's cache.
    private List<sbyte> _types = [];
    private bool _isShared;

    public int Count { get; private set; }

    public Lexeme this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_words[At(index).Slot], At(index).Position);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => At(index) = new(SlotOf(value.Word), value.Position);
    }

    /// <summary>See <see cref="Word.TypeInGrammar"/>.</summary>
    public int TypeAt(int index) => _types[At(index).Slot];

    public void Add(Lexeme lexeme)
    {
        if (Count == _capacity)
        {
            Grow();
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
        if (_isShared || _capacity > PageSize)
        {
            (_pages, _capacity, _words, _types, _isShared) = ([new Entry[FirstSize]], FirstSize, [], [], false);
        }

        _words.Clear();
        _types.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry At(int index) => ref _pages[index >> PageBits][index & (PageSize - 1)];

    private void Grow()
    {
        if (_capacity < PageSize)
        {
            Array.Resize(ref _pages[0], 2 * _capacity);
            _capacity *= 2;
            return;
        }

        var next = _capacity >> PageBits;
        if (next == _pages.Length)
        {
            Array.Resize(ref _pages, 2 * next);
        }

        _pages[next] = new Entry[PageSize];
        _capacity += PageSize;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(Word word) => word.Slot < _words.Count && _words[word.Slot] == word ? word.Slot : NewSlot(word);

    private int NewSlot(Word word)
    {
        _words.Add(word);
        _types.Add(checked((sbyte)word.TypeInGrammar));
        return word.Slot = _words.Count - 1;
    }

    private readonly record struct Entry(int Slot, Position Position);
}
