using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>
/// Some labels of the block that starts at a label. The row loops note these without branching and act on them afterwards,
/// since which block has any cannot be predicted.
/// </summary>
internal record struct BlockMask(int Start, ulong Mask)
{
    /// <summary>Takes the first label out of a list of masks that are not empty, and steps past a mask that is used up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DangerousTake(ref BlockMask list, ref nuint at)
    {
        ref BlockMask item = ref Unsafe.Add(ref list, at);
        ulong mask = item.Mask;
        ulong rest = mask & (mask - 1);
        item.Mask = rest;
        at += rest == 0 ? 1u : 0;
        return item.Start + BitOperations.TrailingZeroCount(mask);
    }
}
