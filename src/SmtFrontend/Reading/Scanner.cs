using System.Runtime.CompilerServices;
using Antlr4.Runtime;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Cuts text into parentheses and words. ANTLR's own streams read ahead, which would hang on a pipe; this asks for more
/// input only when it has none left, and never looks past a parenthesis.
/// </summary>
internal sealed class Scanner(TextReader input)
{
    /// <summary>The type of the word after the last. Its text is the quote or bar that was never closed, if any.</summary>
    public const int End = TokenConstants.EOF;

    /// <summary>The type of a word longer than <see cref="InputLimits.WordLength"/>.</summary>
    public const int Oversized = End - 1;

    private readonly Lexicon _lexicon = new();
    private readonly Word _oversized = new(Oversized, "");
    private char[] _buffer = new char[1 << 12];

    // The buffer holds the word being read from _start to _next, and unread text from there to _end.
    private int _start;
    private int _next;
    private int _end;
    private bool _isOversized;
    private bool _isSkipping;
    private bool _hasEnded;

    // Offsets from the beginning of the input.
    private long _bufferOffset;
    private long _lineOffset;
    private long _afterCarriageReturn = -1;
    private int _line = 1;

    private long Offset => _bufferOffset + _next;

    public Lexeme Next()
    {
        SkipSpace(stopsAtLineEnd: false);
        var position = new Position(_line, (int)Math.Min(Offset - _lineOffset + 1, int.MaxValue));
        if (_next == _end)
        {
            return new(new(End, ""), position);
        }

        (_start, _isOversized) = (_next, _isSkipping);
        var word = _buffer[_next++] switch
        {
            '(' => _lexicon.Open,
            ')' => _lexicon.Close,
            '|' => ReadQuoted('|'),
            '"' => ReadQuoted('"'),
            _ => ReadPlain(),
        };
        return new(word, position);
    }

    /// <summary>Skips until so many parentheses are closed. No word is kept, so this is quick and needs no memory.</summary>
    public void SkipGroups(long depth)
    {
        _isSkipping = true;
        while (depth > 0 && Next() is { Type: not End } lexeme)
        {
            depth += CommandSplitter.Nesting(lexeme);
        }

        _isSkipping = false;
    }

    /// <summary>Skips up to the next opening parenthesis or the end of the line.</summary>
    public void SkipStrayText()
    {
        for (SkipSpace(stopsAtLineEnd: true); _next < _end && _buffer[_next] is not ('(' or '\r' or '\n'); SkipSpace(true))
        {
            _next++;
        }
    }

    /// <summary>Beside the standard's: what word processors and DOS leave behind, and byte-order marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSpace(char c) => c < 0x80
        ? c is ' ' or (>= '\t' and <= '\r') or '\u001A'
        : char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool EndsWord(char c) => c is > ';' and < '|' ? false : c is '(' or ')' or ';' or '|' or '"' || IsSpace(c);

    private void SkipSpace(bool stopsAtLineEnd)
    {
        for (var isComment = false; _next < _end || Refill(keepsWord: false); _next++)
        {
            var c = _buffer[_next];
            if (c == ' ')
            {
                continue;
            }

            if (c is '\n' or '\r')
            {
                if (stopsAtLineEnd)
                {
                    return;
                }

                isComment = false;
                CountLineEnd(c);
            }
            else if (c == ';')
            {
                isComment = true;
            }
            else if (c == '\uFEFF')
            {
                _lineOffset++;
            }
            else if (!isComment && !IsSpace(c))
            {
                return;
            }
        }
    }

    private void CountLineEnd(char c)
    {
        _line += c == '\n' && Offset == _afterCarriageReturn ? 0 : 1;
        _lineOffset = Offset + 1;
        _afterCarriageReturn = c == '\r' ? _lineOffset : -1;
    }

    private Word ReadPlain()
    {
        do
        {
            var (text, next) = (_buffer, _next);
            while (next < _end && !EndsWord(text[next]))
            {
                next++;
            }

            _next = next;
        }
        while (_next == _end && Refill(keepsWord: true));

        return TakeWord();
    }

    private Word ReadQuoted(char quote)
    {
        for (var isEscaped = false; HasMoreOfWord(); _next++)
        {
            // The standard allows no backslash between bars. pySMT writes one before each bar and backslash of a name.
            var c = _buffer[_next];
            var closes = c == quote && !isEscaped;
            isEscaped = c == '\\' && quote == '|' && !isEscaped;
            if (c is '\n' or '\r')
            {
                CountLineEnd(c);
            }
            else if (closes)
            {
                _next++;
                if (quote == '|' || !HasMoreOfWord() || _buffer[_next] != '"')
                {
                    return TakeWord();
                }
            }
        }

        return new(End, quote.ToString());
    }

    private bool HasMoreOfWord() => _next < _end || Refill(keepsWord: true);

    private Word TakeWord() => _isOversized || _next - _start > InputLimits.WordLength
        ? _oversized
        : _lexicon[_buffer.AsSpan(_start.._next)];

    private bool Refill(bool keepsWord)
    {
        _isOversized |= keepsWord && _end - _start > InputLimits.WordLength;
        var kept = keepsWord && !_isOversized ? _end - _start : 0;
        if (kept < _end)
        {
            Array.Copy(_buffer, _end - kept, _buffer, 0, kept);
        }
        else if (kept == _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * kept);
        }

        _bufferOffset += _end - kept;
        var read = _hasEnded ? 0 : input.Read(_buffer, kept, _buffer.Length - kept);
        (_start, _next, _end, _hasEnded) = (0, kept, kept + read, read == 0);
        return !_hasEnded;
    }
}
