using System.Runtime.InteropServices;

namespace SmtRva.Cli;

/// <summary>
/// A standard stream of a Linux process, by plain <c>read</c> and <c>write</c>. The console's own streams start a thread
/// and set up the terminal, which costs start-up time and much of a small address space. A <see cref="FileStream"/> keeps
/// its own offset, and so would overwrite its sibling after <c>&gt;file 2&gt;&amp;1</c>.
/// </summary>
internal sealed class DescriptorStream(int descriptor) : Stream
{
    private IOException? _failure;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        nint count;
        while ((count = Libc.Read(descriptor, buffer, buffer.Length)) < 0)
        {
            WaitOrFail("read the input", Libc.Readable);
        }

        return (int)count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (Libc.Write(descriptor, buffer, buffer.Length) is >= 0 and var count)
            {
                buffer = buffer[(int)count..];
            }
            else
            {
                WaitOrFail("write the output", Libc.Writable);
            }
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <summary>Nothing is buffered. But the interpreter just stops at a failed write, so this is where it is reported.</summary>
    public override void Flush()
    {
        if (_failure is not null)
        {
            throw _failure;
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>A signal may interrupt a call, and a client may have made its pipe non-blocking. Neither is a failure.</summary>
    private void WaitOrFail(string action, short readiness)
    {
        if (Marshal.GetLastPInvokeError() is not (Libc.Interrupted or Libc.WouldBlock))
        {
            throw _failure = new IOException($"cannot {action}: {Marshal.GetLastPInvokeErrorMessage()}");
        }

        var request = new Libc.PollRequest(descriptor, readiness, Returned: 0);
        _ = Libc.Poll(ref request, 1, Timeout.Infinite);
    }
}
