using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>512-bit vectors.</summary>
internal readonly struct Lanes512 : ILanes
{
    private const ulong EachByte = 0x0101010101010101;

    public static int Bytes => Vector512<byte>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(ref T block, ulong mask, T weight)
        where T : unmanaged, IBinaryInteger<T>
    {
        // A selection becomes the mask of the addition.
        Vector512<T> costs = Vector512.LoadUnsafe(ref block);
        Vector512.ConditionalSelect(Expand<T>(mask), costs + Vector512.Create(weight), costs).StoreUnsafe(ref block);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Swap<T>(ref T block, ulong removed, ulong added, T weight)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector512<T> weights = Vector512.Create(weight);
        Vector512<T> costs = Vector512.LoadUnsafe(ref block);
        costs = Vector512.ConditionalSelect(Expand<T>(added), costs + weights, costs);
        Vector512.ConditionalSelect(Expand<T>(removed), costs - weights, costs).StoreUnsafe(ref block);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow<T>(ref T block, ref T row)
        where T : unmanaged, IBinaryInteger<T> =>
        (Vector512.LoadUnsafe(ref block) + Vector512.LoadUnsafe(ref row)).StoreUnsafe(ref block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SwapRows<T>(ref T block, ref T removed, ref T added)
        where T : unmanaged, IBinaryInteger<T> =>
        (Vector512.LoadUnsafe(ref block) + (Vector512.LoadUnsafe(ref added) - Vector512.LoadUnsafe(ref removed))).StoreUnsafe(ref block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost<T>(ref T block, T limit)
        where T : unmanaged, IBinaryInteger<T> =>
        Vector512.LessThanOrEqual(Vector512.LoadUnsafe(ref block), Vector512.Create(limit)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeastPartner<T>(ref T block)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector512<T> own = Vector512.LoadUnsafe(ref block);
        Vector512<T> partners =
            Unsafe.SizeOf<T>() == 1 ? ((own.AsUInt16() << 8) | (own.AsUInt16() >>> 8)).As<ushort, T>()
            : Unsafe.SizeOf<T>() == 2 ? ((own.AsUInt32() << 16) | (own.AsUInt32() >>> 16)).As<uint, T>()
            : Unsafe.SizeOf<T>() == 4 ? ((own.AsUInt64() << 32) | (own.AsUInt64() >>> 32)).As<ulong, T>()
            : Vector512.Shuffle(own.AsUInt64(), Vector512.Create(1ul, 0, 3, 2, 5, 4, 7, 6)).As<ulong, T>();
        return Vector512.LessThanOrEqual(partners, own).ExtractMostSignificantBits();
    }

    /// <summary>All ones in the lanes whose bit is set: each lane gets the part of the mask that holds its bit, and tests it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Expand<T>(ulong mask)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector512<T> bits = Unsafe.SizeOf<T>() == 1 ? Vector512.Create(0x8040201008040201).As<ulong, T>()
            : Unsafe.SizeOf<T>() == 2 ? Vector512.Create(Vector128.Create((ushort)1, 2, 4, 8, 16, 32, 64, 128)).As<ushort, T>()
            : Unsafe.SizeOf<T>() == 4 ? Vector512.Create(
                1u, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768).As<uint, T>()
            : Vector512.Create(1ul, 2, 4, 8, 16, 32, 64, 128).As<ulong, T>();
        Vector512<ulong> sources = Unsafe.SizeOf<T>() == 1
            ? Vector512.Create(0, EachByte, 2 * EachByte, 3 * EachByte, 4 * EachByte, 5 * EachByte, 6 * EachByte, 7 * EachByte)
            : Vector512.Create(0, 0, EachByte, EachByte, 2 * EachByte, 2 * EachByte, 3 * EachByte, 3 * EachByte);
        Vector512<T> parts = Unsafe.SizeOf<T>() <= 2
            ? Spread(mask, sources).As<byte, T>()
            : Vector512.Create((uint)mask).As<uint, T>();
        return ~Vector512.Equals(parts & bits, Vector512<T>.Zero);
    }

    // Every 128 bits hold the whole mask, so the cheap shuffle that stays within them will do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> Spread(ulong mask, Vector512<ulong> sources) => Avx512BW.IsSupported
        ? Avx512BW.Shuffle(Vector512.Create(mask).AsByte(), sources.AsByte())
        : Vector512.Shuffle(Vector512.Create(mask).AsByte(), sources.AsByte());
}
