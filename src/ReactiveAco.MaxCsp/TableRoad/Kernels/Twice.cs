using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>Covers a block with two narrower vectors.</summary>
internal readonly struct Twice<THalf> : ILanes
    where THalf : struct, ILanes
{
    public static int Bytes => 2 * THalf.Bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(ref T block, ulong mask, T weight)
        where T : unmanaged, IBinaryInteger<T>
    {
        THalf.Add(ref block, mask, weight);
        THalf.Add(ref Upper(ref block), mask >> Half<T>(), weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Swap<T>(ref T block, ulong removed, ulong added, T weight)
        where T : unmanaged, IBinaryInteger<T>
    {
        THalf.Swap(ref block, removed, added, weight);
        THalf.Swap(ref Upper(ref block), removed >> Half<T>(), added >> Half<T>(), weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow<T>(ref T block, ref T row)
        where T : unmanaged, IBinaryInteger<T>
    {
        THalf.AddRow(ref block, ref row);
        THalf.AddRow(ref Upper(ref block), ref Upper(ref row));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SwapRows<T>(ref T block, ref T removed, ref T added)
        where T : unmanaged, IBinaryInteger<T>
    {
        THalf.SwapRows(ref block, ref removed, ref added);
        THalf.SwapRows(ref Upper(ref block), ref Upper(ref removed), ref Upper(ref added));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost<T>(ref T block, T limit)
        where T : unmanaged, IBinaryInteger<T> =>
        THalf.AtMost(ref block, limit) | (THalf.AtMost(ref Upper(ref block), limit) << Half<T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeastPartner<T>(ref T block)
        where T : unmanaged, IBinaryInteger<T> =>
        THalf.AtLeastPartner(ref block) | (THalf.AtLeastPartner(ref Upper(ref block)) << Half<T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Half<T>() => THalf.Bytes / Unsafe.SizeOf<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Upper<T>(ref T block) => ref Unsafe.AddByteOffset(ref block, THalf.Bytes);
}
