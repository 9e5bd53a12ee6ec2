using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>Where a variable's values lie in the cost table.</summary>
internal readonly record struct Extent(int First, int Size)
{
    /// <summary>The mask of a domain that lies within one block. Shifts take their counts modulo 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MaskIn(int blockLength) => (ulong.MaxValue >> -Size) << (First & (blockLength - 1));
}

/// <summary>The domains in one block. In a large model these stay in the cache, where a table by label or by variable does not.</summary>
/// <param name="FirstVariable">The variable of its first label.</param>
/// <param name="LastLabels">The mask of the labels that end a domain.</param>
internal record struct BlockLayout(int FirstVariable, ulong LastLabels)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int VariableAt(int lane) => FirstVariable + BitOperations.PopCount(LastLabels & ~(ulong.MaxValue << lane));
}

/// <summary>
/// Numbers the labels, the pairs of a variable and a value. Small domains share a block, and none straddles two
/// blocks that it need not, so one vector reads a domain.
/// <code>
/// block 0                          block 1
/// | x0 x0 | x1 x1 x1 | x2 x2 | . . | x3 x3 x3 x3 x3 | ...
/// </code>
/// </summary>
internal sealed class LabelLayout
{
    public LabelLayout(int[] sizes, int blockLength)
    {
        Extents = new Extent[sizes.Length];
        int next = 0;
        for (int x = 0; x < sizes.Length; x++)
        {
            int used = next % blockLength;
            next += used > 0 && used + sizes[x] > blockLength ? blockLength - used : 0;
            Extents[x] = new Extent(next, sizes[x]);
            next += sizes[x];
            LargestSize = Math.Max(LargestSize, sizes[x]);
        }

        LabelCount = next;
        BlockCount = (next + blockLength - 1) / blockLength;
        VariableOf = new int[LabelCount];
        Blocks = new BlockLayout[BlockCount];
        for (int x = 0; x < sizes.Length; x++)
        {
            VariableOf.AsSpan(Extents[x].First, sizes[x]).Fill(x);
            int last = Extents[x].First + sizes[x] - 1;
            Blocks[last / blockLength].LastLabels |= 1UL << (last % blockLength);
        }

        for (int block = 0; block < BlockCount; block++)
        {
            Blocks[block].FirstVariable = VariableOf[block * blockLength];
        }
    }

    public Extent[] Extents { get; }

    public int[] VariableOf { get; }

    public BlockLayout[] Blocks { get; }

    /// <summary>The number of labels, gaps included.</summary>
    public int LabelCount { get; }

    public int BlockCount { get; }

    public int LargestSize { get; }
}
