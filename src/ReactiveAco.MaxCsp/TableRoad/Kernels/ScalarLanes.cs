using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>The scalar twin, for hardware without vectors.</summary>
internal readonly struct ScalarLanes : ILanes
{
    public static int Bytes => Block.Bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(ref T block, ulong mask, T weight)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (mask &= Bits.Lowest(Block.Length<T>()); mask != 0; mask &= mask - 1)
        {
            Unsafe.Add(ref block, BitOperations.TrailingZeroCount(mask)) += weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Swap<T>(ref T block, ulong removed, ulong added, T weight)
        where T : unmanaged, IBinaryInteger<T>
    {
        Add(ref block, removed & ~added, -weight);
        Add(ref block, added & ~removed, weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow<T>(ref T block, ref T row)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int lane = 0; lane < Block.Length<T>(); lane++)
        {
            Unsafe.Add(ref block, lane) += Unsafe.Add(ref row, lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SwapRows<T>(ref T block, ref T removed, ref T added)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int lane = 0; lane < Block.Length<T>(); lane++)
        {
            Unsafe.Add(ref block, lane) += Unsafe.Add(ref added, lane) - Unsafe.Add(ref removed, lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost<T>(ref T block, T limit)
        where T : unmanaged, IBinaryInteger<T>
    {
        ulong mask = 0;
        for (int lane = 0; lane < Block.Length<T>(); lane++)
        {
            mask |= (Unsafe.Add(ref block, lane) <= limit ? 1UL : 0) << lane;
        }

        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeastPartner<T>(ref T block)
        where T : unmanaged, IBinaryInteger<T>
    {
        ulong mask = 0;
        for (int lane = 0; lane < Block.Length<T>(); lane++)
        {
            mask |= (Unsafe.Add(ref block, lane ^ 1) <= Unsafe.Add(ref block, lane) ? 1UL : 0) << lane;
        }

        return mask;
    }
}
