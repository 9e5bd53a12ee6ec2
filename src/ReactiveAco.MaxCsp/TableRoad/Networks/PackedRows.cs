using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>The sizes, in words, at which packed rows change their form.</summary>
/// <param name="MostCachedWords">Rows that take more are outside the caches.</param>
/// <param name="MostStoredWords">Rows that take more are hardly quicker to fetch than to make.</param>
internal readonly record struct RowLimits(long MostCachedWords, long MostStoredWords)
{
    public static RowLimits Default => new(1 << 21, 1 << 25);
}

/// <summary>
/// The bit matrices of one weight, joined into one row for each label over the whole cost table. A row keeps only the blocks
/// where its variable has neighbours, so small domains that share a block are served by one vector operation.
/// <code>
/// blocks of x:    [ 0      3      4    ]
/// row of (x, 0):  [ mask   mask   mask ]
/// row of (x, 1):  [ mask   mask   mask ]
/// </code>
/// Rows that would not fit in the caches are kept as <see cref="TightRows"/> where those are much smaller.
/// </summary>
internal sealed class PackedRows
{
    private const long AlwaysAffordableWords = 1 << 18;
    private const int MostFetchedBytes = 1 << 10;
    private const int LabelsPerEmptyRow = 16;

    // The lists of blocks, or the tight records, which begin with them.
    private readonly int[] _blocks;
    private readonly Header[] _headers;
    private readonly ulong[] _masks;
    private readonly int _tightWidth;
    private bool[]? _isEmpty;

    private PackedRows(int[] blocks, Header[] headers, ulong[] masks, int tightWidth)
    {
        _blocks = blocks;
        _headers = headers;
        _masks = masks;
        _tightWidth = tightWidth;
        AreStored = masks.Length > 0;
        foreach (Header header in headers)
        {
            LongestRow = Math.Max(LongestRow, header.BlockCount);
        }
    }

    /// <summary>If not, there is no <see cref="DangerousRow"/>, and each use must expand or <see cref="Make"/> its row.</summary>
    public bool AreStored { get; }

    /// <summary>Whether there is <see cref="DangerousExpand"/>. A block then comes once for each neighbour in it.</summary>
    public bool AreTight => _tightWidth > 0;

    public bool AreBeyondCache { get; private init; }

    /// <summary>The most masks that a row has.</summary>
    public int LongestRow { get; }

    /// <summary>Null if the rows would take much more memory than the arcs and their matrices, as when many arcs share one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PackedRows? TryPack<T>(
        ArcList<T> arcs, Span<ulong> matrices, LabelLayout layout, RowLimits limits, CancellationToken cancellationToken)
    {
        Header[] headers = new Header[layout.Extents.Length];
        int[] found = new int[layout.BlockCount];
        long words = 0;
        long affordable = Math.Max(AlwaysAffordableWords, (2L * arcs.Count) + (3L * matrices.Length));
        int blockCount = 0;
        for (int x = 0; x < headers.Length && words <= affordable; x++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            headers[x] = new Header(blockCount, ListBlocks(arcs[x], found), (int)words);
            blockCount += headers[x].BlockCount;
            words += (long)layout.Extents[x].Size * headers[x].BlockCount;
        }

        if (arcs.Count == 0 || words > affordable)
        {
            return null;
        }

        bool areBeyondCache = words > limits.MostCachedWords;
        if (areBeyondCache && TryTighten(arcs, matrices, layout, words, cancellationToken) is { } tight)
        {
            return tight;
        }

        ulong[] masks = new ulong[words <= limits.MostStoredWords ? words : 0];
        PackedRows rows = new(new int[blockCount], headers, masks, tightWidth: 0) { AreBeyondCache = areBeyondCache && masks.Length > 0 };
        rows.Fill(arcs, matrices, layout, cancellationToken);
        return rows;
    }

    /// <summary>Writes a value's row from its variable's arcs, which are in the order of their labels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Make<T>(ReadOnlySpan<Arc<T>> arcs, Span<ulong> matrices, int value, Span<ulong> row)
    {
        int place = -1;
        uint lastBlock = uint.MaxValue;
        foreach (ref readonly Arc<T> arc in arcs)
        {
            // The layout starts a domain on a block or keeps it within one, so a chunk never straddles two.
            for (int at = 0; at < arc.Size; at += Block.Length<T>())
            {
                (uint block, uint lane) = Math.DivRem((uint)(arc.First + at), (uint)Block.Length<T>());
                ulong chunk = BitMatrix.DangerousRead(ref matrices[arc.Matrix], arc.Size, value, at) & Bits.Lowest(Block.Length<T>());
                ulong earlier = block == lastBlock ? row[place] : 0;
                place += block == lastBlock ? 0 : 1;
                row[place] = earlier | (chunk << (int)lane);
                lastBlock = block;
            }
        }
    }

    /// <summary>Whether a row is known to be empty. Where few are, looking costs more than it saves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsEmpty(int label) => _isEmpty is { } isEmpty && isEmpty.DangerousGetReferenceAt(label);

    /// <summary>Reads a variable's rows while its value is still being drawn, so that the cache misses of both overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(int x, int size)
    {
        Header header = _headers.DangerousGetReferenceAt(x);
        ref int blocks = ref _blocks.DangerousGetReferenceAt(header.FirstBlock);
        if (AreTight)
        {
            Fetch(ref Unsafe.As<int, byte>(ref blocks), sizeof(int) * TightRows.LengthFor(header.BlockCount, size, _tightWidth));
        }
        else if (header.BlockCount > 0)
        {
            ref ulong masks = ref _masks.DangerousGetReferenceAt(header.FirstMask);
            Fetch(ref Unsafe.As<ulong, byte>(ref masks), (long)sizeof(ulong) * size * header.BlockCount);
            Volatile.Read(ref blocks);
        }
    }

    /// <summary>Writes a row of tight rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DangerousExpand(int x, int value, ref ulong row)
    {
        Header header = _headers.DangerousGetReferenceAt(x);
        TightRows.DangerousExpand(ref _blocks.DangerousGetReferenceAt(header.FirstBlock), header.BlockCount, value, _tightWidth, ref row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> BlocksOf(int x)
    {
        ref Header header = ref _headers.DangerousGetReferenceAt(x);
        return MemoryMarshal.CreateReadOnlySpan(ref _blocks.DangerousGetReferenceAt(header.FirstBlock), header.BlockCount);
    }

    /// <summary>The first mask of a row, which has one for each of <see cref="BlocksOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ulong DangerousRow(int x, int value)
    {
        ref Header header = ref _headers.DangerousGetReferenceAt(x);
        return ref _masks.DangerousGetReferenceAt(header.FirstMask + (value * header.BlockCount));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fetch(ref byte first, long length)
    {
        int last = (int)Math.Clamp(length - 1, 0, MostFetchedBytes);
        for (int at = 0; at < last; at += Block.Bytes)
        {
            Volatile.Read(ref Unsafe.Add(ref first, at));
        }

        Volatile.Read(ref Unsafe.Add(ref first, last));
    }

    /// <summary>Null unless the domains are narrow, and tight rows take at most half as much as so many words.</summary>
    private static PackedRows? TryTighten<T>(
        ArcList<T> arcs, Span<ulong> matrices, LabelLayout layout, long words, CancellationToken cancellationToken)
    {
        int width = layout.LargestSize;
        if (width > Math.Min(TightRows.MostWidth, Block.Length<T>()))
        {
            return null;
        }

        Header[] headers = new Header[layout.Extents.Length];
        long length = 0;
        for (int x = 0; x < headers.Length; x++)
        {
            headers[x] = new Header((int)length, arcs[x].Length, FirstMask: 0);
            length += TightRows.LengthFor(arcs[x].Length, layout.Extents[x].Size, width);
        }

        if (length > Math.Min(words, Array.MaxLength / sizeof(int)))
        {
            return null;
        }

        int[] records = new int[length + TightRows.Overshoot];
        bool[] isEmpty = new bool[layout.LabelCount];
        for (int x = 0; x < headers.Length; x++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (int first, int size) = layout.Extents[x];
            TightRows.Write(arcs[x], matrices, width, records.AsSpan(headers[x].FirstBlock), isEmpty.AsSpan(first, size));
        }

        return new PackedRows(records, headers, masks: [], width) { AreBeyondCache = true, _isEmpty = IfManyAreEmpty(isEmpty) };
    }

    private static bool[]? IfManyAreEmpty(bool[] isEmpty) =>
        isEmpty.AsSpan().Count(true) > isEmpty.Length / LabelsPerEmptyRow ? isEmpty : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill<T>(ArcList<T> arcs, Span<ulong> matrices, LabelLayout layout, CancellationToken cancellationToken)
    {
        bool[] isEmpty = new bool[layout.LabelCount];
        for (int x = 0; x < _headers.Length; x++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Header header = _headers[x];
            ListBlocks(arcs[x], _blocks.AsSpan(header.FirstBlock));
            for (int value = 0; AreStored && value < layout.Extents[x].Size; value++)
            {
                Span<ulong> row = _masks.AsSpan(header.FirstMask + (value * header.BlockCount), header.BlockCount);
                Make(arcs[x], matrices, value, row);
                isEmpty[layout.Extents[x].First + value] = !row.ContainsAnyExcept(0UL);
            }
        }

        _isEmpty = IfManyAreEmpty(isEmpty);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ListBlocks<T>(ReadOnlySpan<Arc<T>> arcs, Span<int> blocks)
    {
        int count = 0;
        foreach (ref readonly Arc<T> arc in arcs)
        {
            for (int block = arc.First / Block.Length<T>(); block * Block.Length<T>() < arc.First + arc.Size; block++)
            {
                if (count == 0 || blocks[count - 1] != block)
                {
                    blocks[count++] = block;
                }
            }
        }

        return count;
    }

    private readonly record struct Header(int FirstBlock, int BlockCount, int FirstMask);
}
