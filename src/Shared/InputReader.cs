using System.Text;

namespace ReactiveAco.Input;

/// <summary>
/// An open file or stream as decompressed UTF-8 bytes, with its name, its limits and the line reached.
/// This part opens it and words its errors; the other splits it into words and numbers.
/// </summary>
internal sealed partial class InputReader : ForwardStream
{
    private const int LongestQuote = 40;
    private const int MostWarnings = 20;

    private readonly Stream? _file;
    private readonly UnpackingStream _unpacked;
    private readonly List<ReadWarning> _warnings = [];
    private Stream? _text;

    private InputReader(Stream source, bool ownsSource, string name, ReadLimits limits, CancellationToken cancellationToken)
    {
        _file = ownsSource ? source : null;
        Name = name;
        Limits = limits;
        CancellationToken = cancellationToken;
        _unpacked = new UnpackingStream(source, this);
    }

    public string Name { get; }

    public ReadLimits Limits { get; }

    public CancellationToken CancellationToken { get; }

    /// <summary>The line that errors name, from 1. A parser that reads this as a stream sets it.</summary>
    public long Line { get; set; } = 1;

    public IReadOnlyList<ReadWarning> Warnings => _warnings;

    public long BytesRead => _unpacked.BytesRead;

    /// <summary>Whether a byte-order mark or the like settled the encoding, which a declaration in the text then cannot change.</summary>
    public bool HasKnownEncoding { get; private set; }

    /// <summary>The name's extension in lower case, with its dot, and without that of a compression.</summary>
    public string Extension
    {
        get
        {
            string name = Name.ToLowerInvariant();
            bool isPacked = Path.GetExtension(name) is ".gz" or ".bz2" or ".xz" or ".lzma";
            return Path.GetExtension(isPacked ? Path.GetFileNameWithoutExtension(name) : name);
        }
    }

    /// <exception cref="InstanceFormatException">The file cannot be opened.</exception>
    public static InputReader Open(string path, ReadLimits limits, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return new InputReader(file, ownsSource: true, path, limits, cancellationToken);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = error is FileNotFoundException or DirectoryNotFoundException ? "there is no such file"
                : Directory.Exists(path) ? "it is a folder, not a file"
                : $"it cannot be opened: {error.Message}";
            throw new InstanceFormatException(InstanceErrorKind.Unreadable, path, 0, reason, error);
        }
    }

    /// <summary>Reads a stream, which need not be seekable, and leaves it open.</summary>
    public static InputReader Open(Stream stream, string name, ReadLimits limits, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new InputReader(stream, ownsSource: false, name, limits, cancellationToken);
    }

    /// <summary>Text from a file, made short and printable for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > LongestQuote ? $"'{Printable.Of(text[..LongestQuote])}...'" : $"'{Printable.Of(text)}'";

    public static string Quote(ReadOnlySpan<byte> text) => Quote(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 4 * LongestQuote)]));

    public InstanceFormatException Malformed(string reason) => Error(InstanceErrorKind.Malformed, reason, Line);

    public InstanceFormatException Unsupported(string construct) =>
        Error(InstanceErrorKind.Unsupported, $"{construct} is not supported", Line);

    public InstanceFormatException OverLimit(string reason) => Error(InstanceErrorKind.OverLimit, reason, Line);

    public InstanceFormatException Error(InstanceErrorKind kind, string reason, long line, Exception? cause = null) =>
        new(kind, Name, line, reason, cause);

    /// <summary>
    /// Notes something doubtful, by default at the present line. Only the first few are kept, as a file can have millions.
    /// </summary>
    public void Warn(string reason, long? line = null)
    {
        if (_warnings.Count < MostWarnings)
        {
            _warnings.Add(new ReadWarning(Name, line ?? Line, reason));
        }
    }

    /// <summary>Refuses a file whose content cannot fit in memory, before that is allocated.</summary>
    public void CheckMemory(double bytes, string cause)
    {
        try
        {
            MemoryBudget.Require(bytes, Limits.MaxMemory, cause);
        }
        catch (InsufficientMemoryException refusal)
        {
            throw Error(InstanceErrorKind.OverLimit, refusal.Message, Line, refusal);
        }
    }

    /// <summary>Refuses a count above a limit, and names the property that raises it.</summary>
    public void CheckLimit(long count, long limit, string things, string property)
    {
        if (count > limit)
        {
            throw OverLimit(FormattableString.Invariant($"{count:N0} {things} are over the limit of {limit:N0} (ReadLimits.{property})"));
        }
    }

    /// <summary>Reads what is left, since an archive's checksum comes last.</summary>
    public void Drain() => CopyTo(Null);

    protected override void Dispose(bool disposing)
    {
        _text?.Dispose();
        _unpacked.Dispose();
        _file?.Dispose();
        base.Dispose(disposing);
    }

    private Stream OpenText()
    {
        PeekStream bytes = new(_unpacked, CancellationToken);
        if (Archive.Obstacle(bytes.Peek(Archive.ContainerHeadLength), Extension) is string obstacle)
        {
            throw Error(InstanceErrorKind.Unsupported, obstacle, 0);
        }

        (Encoding? encoding, int markLength) = bytes.Peek(4) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        bytes.Skip(markLength);
        HasKnownEncoding = encoding is not null || markLength > 0;
        return encoding is null ? bytes : Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8);
    }
}
