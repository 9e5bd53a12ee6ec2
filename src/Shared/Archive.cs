using System.Buffers.Binary;
using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.LZMA;
using SharpCompress.Compressors.Xz;

namespace ReactiveAco.Input;

internal enum Compression
{
    None,
    Gzip,
    Bzip2,
    Xz,
    Lzma,
}

/// <summary>
/// Recognizes compressed data and opens its decoder. Each decoder has its own method, so that its assembly loads only when needed.
/// </summary>
internal static class Archive
{
    public const int HeadLength = 13;
    public const int ContainerHeadLength = TarMarkOffset + 8;

    private const int TarMarkOffset = 257;

    public static Compression Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => Compression.Gzip,
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, ..] => Compression.Bzip2,
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => Compression.Xz,

        // lzma has no signature: it starts with a settings byte, a round dictionary size, and a length that is unknown or modest.
        [0x5D, 0, 0, ..]
            or [< 225, 0, _, _, _, _, _, _, _, _, 0xFF, 0xFF, 0xFF]
            or [< 225, 0, 0, _, _, _, _, _, _, _, 0, 0, 0] => Compression.Lzma,
        _ => Compression.None,
    };

    /// <summary>Why content that has been decompressed, if need be, is still no text, and what to do; null if nothing shows that.</summary>
    public static string? Obstacle(ReadOnlySpan<byte> head, string extension)
    {
        string? container = ContainerName(head);
        if (head is [0xD0, 0xCF, 0x11, 0xE0, ..] || (container == "zip" && extension is ".xlsx" or ".ods"))
        {
            return "spreadsheet and office files are not supported; save it as CSV or plain text";
        }

        if (container is not null)
        {
            return $"{container} archives are not supported; unpack it, or compress the one file with gzip, bzip2, xz or lzma";
        }

        bool isCompressed = Detect(head) is Compression.Gzip or Compression.Bzip2 or Compression.Xz;
        return isCompressed ? "data that is compressed twice is not supported; unpack it once" : null;
    }

    public static Stream Open(Compression compression, PeekStream packed) => compression switch
    {
        Compression.Gzip => OpenGzip(packed),
        Compression.Bzip2 => OpenBzip2(packed),
        Compression.Xz => OpenXz(packed),
        Compression.Lzma => OpenLzma(packed),
        _ => packed,
    };

    private static string? ContainerName(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3 or 5 or 7, 4 or 6 or 8, ..] => "zip",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7z",
        [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, 7, ..] => "rar",
        [0x04, 0x22, 0x4D, 0x18, ..] => "lz4",
        [(byte)'L', (byte)'Z', (byte)'I', (byte)'P', 1, ..] => "lzip",
        [0x1F, 0x9D, ..] => "compress (.Z)",
        { Length: ContainerHeadLength } when head[TarMarkOffset..].StartsWith("ustar\0"u8) || head.EndsWith("ustar  \0"u8) => "tar",
        _ => null,
    };

    private static GZipStream OpenGzip(PeekStream packed)
    {
        // GZipStream takes the end of its input for the end of the data. A whole archive makes it stop at
        // this stray byte, so only one that is cut short makes it read past the end.
        packed.Padding = 0xFF;
        return new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
    }

#pragma warning disable CA1859 // A SharpCompress type in a signature would load that assembly for every file.
    private static Stream OpenBzip2(PeekStream packed) =>
        BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true);

    private static Stream OpenXz(PeekStream packed) => new XZStream(packed);

    private static Stream OpenLzma(PeekStream packed)
    {
        byte[] header = new byte[HeadLength];
        packed.ReadExactly(header);
        return LzmaStream.Create(header[..5], packed, -1, BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(5)), leaveOpen: true);
    }
#pragma warning restore CA1859
}
