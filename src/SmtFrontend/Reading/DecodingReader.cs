using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Decodes a script as editors save it: UTF-16 or UTF-32, told by a byte-order mark or by the zero bytes of the first
/// character, and otherwise UTF-8 in which a stray byte is read as Windows-1252. Unlike a <see cref="StreamReader"/>
/// it never waits for more bytes while it has a character to give, so it is safe on a pipe.
/// </summary>
internal sealed class DecodingReader(Stream input) : TextReader
{
    private const int BufferSize = 1 << 14;

    /// <summary>Windows-1252 from 0x80 to 0x9F. It agrees with Unicode everywhere else.</summary>
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private readonly byte[] _bytes = new byte[BufferSize];
    private readonly char[] _characters = new char[BufferSize + 2];
    private int _byteCount;
    private ArraySegment<char> _decoded = ArraySegment<char>.Empty;
    private bool _isDetected;
    private bool _hasEnded;
    private Decoder? _wideDecoder;

    public override int Peek() => Fill() ? _decoded[0] : -1;

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = Fill() ? Math.Min(buffer.Length, _decoded.Count) : 0;
        _decoded.AsSpan(0, count).CopyTo(buffer);
        _decoded = _decoded[count..];
        return count;
    }

    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private bool Fill()
    {
        while (_decoded.Count == 0 && !_hasEnded)
        {
            var read = input.Read(_bytes, _byteCount, _bytes.Length - _byteCount);
            (_byteCount, _hasEnded) = (_byteCount + read, read == 0);

            // No command is shorter than four bytes, so waiting for them delays no reply.
            if (!_isDetected && (_byteCount >= 4 || _hasEnded))
            {
                (_wideDecoder, _isDetected) = (WideEncodingOf(_bytes.AsSpan(0, _byteCount))?.GetDecoder(), true);
            }

            if (_isDetected)
            {
                _decoded = new(_characters, 0, _wideDecoder is null ? DecodeUtf8() : DecodeWide(_wideDecoder));
            }
        }

        return _decoded.Count > 0;
    }

    private int DecodeWide(Decoder decoder)
    {
        var count = decoder.GetChars(_bytes.AsSpan(0, _byteCount), _characters, flush: _hasEnded);
        _byteCount = 0;
        return count;
    }

    private int DecodeUtf8()
    {
        var rest = _bytes.AsSpan(0, _byteCount);
        var count = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(
                rest, _characters.AsSpan(count), out var read, out var written, replaceInvalidSequences: false, _hasEnded);
            rest = rest[read..];
            count += written;
            if (status != OperationStatus.InvalidData)
            {
                // What is left is the start of a character.
                rest.CopyTo(_bytes);
                _byteCount = rest.Length;
                return count;
            }

            _characters[count++] = rest[0] is >= 0x80 and < 0xA0 ? Windows1252[rest[0] - 0x80] : (char)rest[0];
            rest = rest[1..];
        }
    }
}
