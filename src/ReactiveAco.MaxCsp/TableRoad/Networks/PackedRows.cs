using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>
/// The bit matrices of one weight, joined into one row for each label over the whole cost table. A row keeps only the blocks
/// where its variable has neighbours, so small domains that share a block are served by one vector operation.
/// <code>
/// blocks of x:    [ 0      3      4    ]
/// row of (x, 0):  [ mask   mask   mask ]
/// row of (x, 1):  [ mask   mask   mask ]
/// </code>
/// </summary>
internal sealed class PackedRows
{
    /// <summary>Rows that take more are far outside the caches, and hardly quicker to fetch than to make.</summary>
    public const long MostStoredWords = 1 << 25;

    private const long AlwaysAffordableWords = 1 << 18;
    private const int MostCachedWords = 1 << 21;
    private const int MostFetchedWords = 128;
    private const int LabelsPerEmptyRow = 16;

    private readonly int[] _blocks;
    private readonly Header[] _headers;
    private readonly ulong[] _masks;
    private readonly bool[] _isEmpty;
    private bool _hasManyEmpty;

    private PackedRows(int[] blocks, Header[] headers, long words, bool areStored, int labelCount)
    {
        AreStored = areStored;
        _blocks = blocks;
        _headers = headers;
        _masks = new ulong[AreStored ? words : 0];
        _isEmpty = new bool[labelCount];
    }

    /// <summary>If not, there is no <see cref="DangerousRow"/>, and each use must <see cref="Make"/> its row.</summary>
    public bool AreStored { get; }

    public bool AreBeyondCache => _masks.Length > MostCachedWords;

    /// <summary>Null if the rows would take much more memory than the arcs and their matrices, as when many arcs share one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PackedRows? TryPack<T>(
        ArcList<T> arcs, Span<ulong> matrices, LabelLayout layout, long mostStoredWords, CancellationToken cancellationToken)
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

        PackedRows rows = new(new int[blockCount], headers, words, areStored: words <= mostStoredWords, layout.LabelCount);
        for (int x = 0; x < headers.Length; x++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Header header = headers[x];
            ListBlocks(arcs[x], rows._blocks.AsSpan(header.FirstBlock));
            for (int value = 0; rows.AreStored && value < layout.Extents[x].Size; value++)
            {
                Span<ulong> row = rows._masks.AsSpan(header.FirstMask + (value * header.BlockCount), header.BlockCount);
                Make(arcs[x], matrices, value, row);
                rows._isEmpty[layout.Extents[x].First + value] = !row.ContainsAnyExcept(0UL);
            }
        }

        rows._hasManyEmpty = rows._isEmpty.AsSpan().Count(true) > layout.LabelCount / LabelsPerEmptyRow;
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
    public bool IsEmpty(int label) => _hasManyEmpty && _isEmpty.DangerousGetReferenceAt(label);

    /// <summary>Reads a variable's rows while its value is still being drawn, so that the cache misses of both overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(int x, int size)
    {
        const int WordsPerLine = Block.Bytes / sizeof(ulong);
        Header header = _headers.DangerousGetReferenceAt(x);
        int words = Math.Min(size * header.BlockCount, MostFetchedWords);
        for (int at = 0; at < words; at += WordsPerLine)
        {
            Volatile.Read(ref _masks.DangerousGetReferenceAt(header.FirstMask + at));
        }

        Volatile.Read(ref _blocks.DangerousGetReferenceAt(Math.Min(header.FirstBlock, _blocks.Length - 1)));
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
