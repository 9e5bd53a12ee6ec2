namespace ReactiveAco.Input;

/// <summary>The bytes of a source, decompressed if need be and held to the limits. Its failures are format exceptions.</summary>
internal sealed class UnpackingStream(Stream source, InputReader input) : ForwardStream
{
    private const int BytesAtAnyRatio = 8 << 20;

    private readonly PeekStream _packed = new(source, input.CancellationToken);
    private Stream? _decoder;
    private Compression _compression;
    private byte _firstByte;
    private bool _ended;

    public long BytesRead { get; private set; }

    private bool IsCompressed => _compression != Compression.None;

    private string Method => _compression.ToString().ToLowerInvariant();

    public override int Read(Span<byte> buffer)
    {
        input.CancellationToken.ThrowIfCancellationRequested();
        int count;
        try
        {
            count = _ended || buffer.IsEmpty ? 0 : Decode(buffer);
        }
        catch (Exception error) when (IsCompressed && error is not (OperationCanceledException or InstanceFormatException))
        {
            input.CancellationToken.ThrowIfCancellationRequested();
            throw Explain(error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw input.Error(InstanceErrorKind.Unreadable, $"it cannot be read: {error.Message}", 0, error);
        }

        BytesRead += count;
        input.CheckLimit(BytesRead, input.Limits.MaxBytes, "bytes", nameof(ReadLimits.MaxBytes));
        if (BytesRead > BytesAtAnyRatio)
        {
            long ratio = BytesRead / _packed.Consumed;
            long limit = input.Limits.MaxCompressionRatio;
            input.CheckLimit(ratio, limit, "bytes for each compressed byte", nameof(ReadLimits.MaxCompressionRatio));
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _decoder?.Dispose();
        _packed.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>On damaged data the decoders throw exceptions of almost any type.</summary>
    private InstanceFormatException Explain(Exception error) => error switch
    {
        NotImplementedException or NotSupportedException when _compression == Compression.Xz => input.Error(
            InstanceErrorKind.Unsupported, "the xz data uses a filter or check that is not supported; unpack it first", 0, error),
        OutOfMemoryException =>
            input.Error(InstanceErrorKind.OverLimit, $"the {Method} data needs more memory to unpack than there is", 0, error),
        _ => input.Error(InstanceErrorKind.Malformed, $"the {Method} data is damaged or cut short", 0, error),
    };

    private int Decode(Span<byte> buffer)
    {
        _decoder ??= OpenDecoder();
        while (true)
        {
            int count = _decoder.Read(buffer);
            if (_packed.WasReadPastEnd && _compression is Compression.Gzip or Compression.Lzma or Compression.Bzip2)
            {
                throw new EndOfStreamException();
            }

            _ended = count == 0 && !HasAnotherStream();
            if (count > 0 || _ended)
            {
                return count;
            }

            input.CancellationToken.ThrowIfCancellationRequested();
            _decoder.Dispose();
            _decoder = Archive.Open(_compression, _packed);
        }
    }

    private Stream OpenDecoder()
    {
        ReadOnlySpan<byte> head = _packed.Peek(Archive.HeadLength);
        _compression = Archive.Detect(head);
        _firstByte = head.IsEmpty ? default : head[0];
        return Archive.Open(_compression, _packed);
    }

    /// <summary>Looks at what follows a whole stream. The start of another, however short, has to be read whole too.</summary>
    private bool HasAnotherStream()
    {
        while (_packed.Peek(1) is [0])
        {
            _packed.Skip(1);
        }

        // The gzip decoder reads all the streams itself, and then takes the padding unless it met something else first.
        ReadOnlySpan<byte> rest = _packed.Peek(Archive.HeadLength);
        if (rest.IsEmpty && _packed.Padding is null)
        {
            return false;
        }

        if (_compression == Compression.Xz
            || (_compression != Compression.Gzip && (rest[0] == _firstByte || Archive.Detect(rest) == _compression)))
        {
            return true;
        }

        input.Warn($"what follows the end of the {Method} data is ignored", 0);
        return false;
    }
}
