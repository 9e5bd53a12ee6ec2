using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>128-bit vectors: Arm, and x64 without AVX2.</summary>
internal readonly struct Lanes128 : ILanes
{
    private const ulong EachByte = 0x0101010101010101;

    public static int Bytes => Vector128<byte>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(ref T block, ulong mask, T weight)
        where T : unmanaged, IBinaryInteger<T> =>
        (Vector128.LoadUnsafe(ref block) + (Expand<T>(mask) & Vector128.Create(weight))).StoreUnsafe(ref block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Swap<T>(ref T block, ulong removed, ulong added, T weight)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector128<T> weights = Vector128.Create(weight);
        (Vector128.LoadUnsafe(ref block) + ((Expand<T>(added) & weights) - (Expand<T>(removed) & weights))).StoreUnsafe(ref block);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow<T>(ref T block, ref T row)
        where T : unmanaged, IBinaryInteger<T> =>
        (Vector128.LoadUnsafe(ref block) + Vector128.LoadUnsafe(ref row)).StoreUnsafe(ref block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SwapRows<T>(ref T block, ref T removed, ref T added)
        where T : unmanaged, IBinaryInteger<T> =>
        (Vector128.LoadUnsafe(ref block) + (Vector128.LoadUnsafe(ref added) - Vector128.LoadUnsafe(ref removed))).StoreUnsafe(ref block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost<T>(ref T block, T limit)
        where T : unmanaged, IBinaryInteger<T> =>
        Vector128.LessThanOrEqual(Vector128.LoadUnsafe(ref block), Vector128.Create(limit)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeastPartner<T>(ref T block)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector128<T> own = Vector128.LoadUnsafe(ref block);
        Vector128<T> partners =
            Unsafe.SizeOf<T>() == 1 ? ((own.AsUInt16() << 8) | (own.AsUInt16() >>> 8)).As<ushort, T>()
            : Unsafe.SizeOf<T>() == 2 ? ((own.AsUInt32() << 16) | (own.AsUInt32() >>> 16)).As<uint, T>()
            : Unsafe.SizeOf<T>() == 4 ? ((own.AsUInt64() << 32) | (own.AsUInt64() >>> 32)).As<ulong, T>()
            : Vector128.Shuffle(own.AsUInt64(), Vector128.Create(1ul, 0)).As<ulong, T>();
        return Vector128.LessThanOrEqual(partners, own).ExtractMostSignificantBits();
    }

    /// <summary>All ones in the lanes whose bit is set: each lane gets the part of the mask that holds its bit, and tests it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> Expand<T>(ulong mask)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector128<T> bits = Unsafe.SizeOf<T>() == 1 ? Vector128.Create(0x8040201008040201).As<ulong, T>()
            : Unsafe.SizeOf<T>() == 2 ? Vector128.Create((ushort)1, 2, 4, 8, 16, 32, 64, 128).As<ushort, T>()
            : Unsafe.SizeOf<T>() == 4 ? Vector128.Create(1u, 2, 4, 8).As<uint, T>()
            : Vector128.Create(1ul, 2).As<ulong, T>();
        Vector128<byte> byteSources = Vector128.Create(0, EachByte).AsByte();
        Vector128<T> parts =
            Unsafe.SizeOf<T>() == 1 ? Vector128.ShuffleNative(Vector128.Create((uint)mask).AsByte(), byteSources).As<byte, T>()
            : Unsafe.SizeOf<T>() == 2 ? Vector128.Create((ushort)mask).As<ushort, T>()
            : Vector128.Create((uint)mask).As<uint, T>();
        return Vector128.Equals(parts & bits, bits);
    }
}
