using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>Small operations on 64-bit masks.</summary>
internal static class Bits
{
    public static int WordsFor(int bits) => (bits + 63) >> 6;

    /// <summary>A mask of the lowest bits; the count is at least 1, and more than 64 gives all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Lowest(int count) => ulong.MaxValue >> (64 - Math.Min(count, 64));

    /// <summary>The bit at a position, or 0 if the position is outside a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong At(int position) => ((uint)position < 64 ? 1UL : 0) << position;

    /// <summary>The position of the set bit that has <paramref name="rank"/> set bits below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Select(ulong mask, int rank)
    {
        if (Bmi2.X64.IsSupported)
        {
            return BitOperations.TrailingZeroCount(Bmi2.X64.ParallelBitDeposit(1UL << rank, mask));
        }

        for (; rank > 0; rank--)
        {
            mask &= mask - 1;
        }

        return BitOperations.TrailingZeroCount(mask);
    }
}
