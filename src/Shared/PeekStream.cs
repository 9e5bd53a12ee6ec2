namespace ReactiveAco.Input;

/// <summary>Buffers a stream, which need not be seekable, so that its next bytes can be looked at. It never closes that stream.</summary>
internal sealed class PeekStream(Stream source, CancellationToken cancellationToken) : ForwardStream
{
    public const int Capacity = 1 << 14;

    private readonly byte[] _buffer = new byte[Capacity];
    private int _start;
    private int _end;
    private bool _drained;

    /// <summary>The number of bytes handed out so far.</summary>
    public long Consumed { get; private set; }

    /// <summary>Whether a read has found nothing left.</summary>
    public bool WasReadPastEnd { get; private set; }

    /// <summary>A byte to hand out after the source's last.</summary>
    public byte? Padding { get; set; }

    public override long Position { get => Consumed; set => throw new NotSupportedException(); }

    /// <summary>The next bytes, unconsumed: fewer than asked only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        while (_end - _start < count && !_drained)
        {
            // A decoder can take in any amount, and a pipe any time, before there is something to show for it.
            cancellationToken.ThrowIfCancellationRequested();
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            _end -= _start;
            _start = 0;
            int read = source.Read(_buffer.AsSpan(_end));
            _end += read;
            _drained = read == 0;
        }

        return _buffer.AsSpan(_start, Math.Min(count, _end - _start));
    }

    /// <summary>Consumes bytes that <see cref="Peek"/> has shown.</summary>
    public void Skip(int count)
    {
        _start += count;
        Consumed += count;
    }

    public override int ReadByte()
    {
        Span<byte> one = stackalloc byte[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty)
        {
            return 0;
        }

        ReadOnlySpan<byte> next = Peek(Math.Min(buffer.Length, Capacity));
        if (next.IsEmpty && Padding is byte padding)
        {
            buffer[0] = padding;
            Padding = null;
            return 1;
        }

        next.CopyTo(buffer);
        Skip(next.Length);
        WasReadPastEnd |= next.IsEmpty;
        return next.Length;
    }
}
