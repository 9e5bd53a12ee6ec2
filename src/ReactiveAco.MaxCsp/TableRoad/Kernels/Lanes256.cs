using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>256-bit vectors.</summary>
internal readonly struct Lanes256 : ILanes
{
    private const ulong EachByte = 0x0101010101010101;

    public static int Bytes => Vector256<byte>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(ref T block, ulong mask, T weight)
        where T : unmanaged, IBinaryInteger<T> =>
        (Vector256.LoadUnsafe(ref block) + (Expand<T>(mask) & Vector256.Create(weight))).StoreUnsafe(ref block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Swap<T>(ref T block, ulong removed, ulong added, T weight)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector256<T> weights = Vector256.Create(weight);
        (Vector256.LoadUnsafe(ref block) + ((Expand<T>(added) & weights) - (Expand<T>(removed) & weights))).StoreUnsafe(ref block);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow<T>(ref T block, ref T row)
        where T : unmanaged, IBinaryInteger<T> =>
        (Vector256.LoadUnsafe(ref block) + Vector256.LoadUnsafe(ref row)).StoreUnsafe(ref block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SwapRows<T>(ref T block, ref T removed, ref T added)
        where T : unmanaged, IBinaryInteger<T> =>
        (Vector256.LoadUnsafe(ref block) + (Vector256.LoadUnsafe(ref added) - Vector256.LoadUnsafe(ref removed))).StoreUnsafe(ref block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost<T>(ref T block, T limit)
        where T : unmanaged, IBinaryInteger<T> =>
        Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref block), Vector256.Create(limit)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeastPartner<T>(ref T block)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector256<T> own = Vector256.LoadUnsafe(ref block);
        Vector256<T> partners =
            Unsafe.SizeOf<T>() == 1 ? ((own.AsUInt16() << 8) | (own.AsUInt16() >>> 8)).As<ushort, T>()
            : Unsafe.SizeOf<T>() == 2 ? ((own.AsUInt32() << 16) | (own.AsUInt32() >>> 16)).As<uint, T>()
            : Unsafe.SizeOf<T>() == 4 ? ((own.AsUInt64() << 32) | (own.AsUInt64() >>> 32)).As<ulong, T>()
            : Vector256.Shuffle(own.AsUInt64(), Vector256.Create(1ul, 0, 3, 2)).As<ulong, T>();
        return Vector256.LessThanOrEqual(partners, own).ExtractMostSignificantBits();
    }

    /// <summary>All ones in the lanes whose bit is set: each lane gets the part of the mask that holds its bit, and tests it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Expand<T>(ulong mask)
        where T : unmanaged, IBinaryInteger<T>
    {
        Vector256<T> bits = Unsafe.SizeOf<T>() == 1 ? Vector256.Create(0x8040201008040201).As<ulong, T>()
            : Unsafe.SizeOf<T>() == 2 ? Vector256.Create(
                (ushort)1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768).As<ushort, T>()
            : Unsafe.SizeOf<T>() == 4 ? Vector256.Create(1u, 2, 4, 8, 16, 32, 64, 128).As<uint, T>()
            : Vector256.Create(1ul, 2, 4, 8).As<ulong, T>();
        Vector256<T> parts =
            Unsafe.SizeOf<T>() == 1 ? Spread(mask, Vector256.Create(0, EachByte, 2 * EachByte, 3 * EachByte)).As<byte, T>()
            : Unsafe.SizeOf<T>() == 2 ? Vector256.Create((ushort)mask).As<ushort, T>()
            : Vector256.Create((uint)mask).As<uint, T>();
        return Vector256.Equals(parts & bits, bits);
    }

    // Every 128 bits hold the whole mask, so the cheap shuffle that stays within them will do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Spread(ulong mask, Vector256<ulong> sources) => Avx2.IsSupported
        ? Avx2.Shuffle(Vector256.Create(mask).AsByte(), sources.AsByte())
        : Vector256.Shuffle(Vector256.Create(mask).AsByte(), sources.AsByte());
}
