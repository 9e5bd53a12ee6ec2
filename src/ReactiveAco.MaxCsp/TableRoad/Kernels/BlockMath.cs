using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>Whole blocks as 512-bit vectors, which the runtime splits where the hardware's are narrower.</summary>
internal static class BlockMath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> DangerousLoad<T>(ref T first, int at) => Vector512.LoadUnsafe(ref first, (uint)at);

    /// <summary>The least of a block's elements, which are integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Least<T>(Vector512<T> block)
    {
        Vector256<T> half = Vector256.Min(block.GetLower(), block.GetUpper());
        Vector128<T> least = Vector128.Min(half.GetLower(), half.GetUpper());
        least = Vector128.Min(least, Vector128.Shuffle(least.AsUInt32(), Vector128.Create(2u, 3, 0, 1)).As<uint, T>());
        if (Unsafe.SizeOf<T>() <= sizeof(uint))
        {
            least = Vector128.Min(least, (least.AsUInt64() >>> 32).As<ulong, T>());
        }

        if (Unsafe.SizeOf<T>() <= sizeof(ushort))
        {
            least = Vector128.Min(least, (least.AsUInt64() >>> 16).As<ulong, T>());
        }

        if (Unsafe.SizeOf<T>() == sizeof(byte))
        {
            least = Vector128.Min(least, (least.AsUInt64() >>> 8).As<ulong, T>());
        }

        return least.ToScalar();
    }

    /// <summary>A random one of the elements with a value, which must occur. It needs room for a mask for each block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DangerousDraw<T>(ref T first, Span<ulong> masks, T value, AntRandom random)
    {
        Vector512<T> wanted = Vector512.Create(value);
        int count = 0;
        for (int block = 0; block < masks.Length; block++)
        {
            masks[block] = Vector512.Equals(DangerousLoad(ref first, block * Block.Length<T>()), wanted).ExtractMostSignificantBits();
            count += (int)ulong.PopCount(masks[block]);
        }

        // Which block has it cannot be predicted, so there is no branch.
        int rank = random.Next(count);
        int found = 0;
        int before = 0;
        int seen = 0;
        foreach (ulong mask in masks)
        {
            int inBlock = (int)ulong.PopCount(mask);
            seen += inBlock;
            int isBefore = (seen - rank - 1) >> 31;
            found -= isBefore;
            before += inBlock & isBefore;
        }

        return (found * Block.Length<T>()) + Bits.Select(masks[found], rank - before);
    }
}
