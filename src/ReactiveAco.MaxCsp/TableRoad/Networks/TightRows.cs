using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>
/// A variable's packed rows in a few cache lines, for a large sparse model of narrow domains, where a whole mask for each block
/// would be mostly zeros. Each arc has a place of its own, and a row has only as many bits for it as the widest domain needs.
/// <code>
/// record of x:  | block of each arc: int | lane of each arc: byte | bits of value 0 | bits of value 1 | ...
/// </code>
/// </summary>
internal static class TightRows
{
    /// <summary>A domain's bits must be within one unaligned read.</summary>
    public const int MostWidth = 32;

    /// <summary>The last record's last read may go so many integers beyond it.</summary>
    public const int Overshoot = sizeof(ulong) / sizeof(int);

    /// <summary>The length of a record, in integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LengthFor(long arcs, int values, int width) => arcs + (((8 * arcs) + (arcs * values * width) + 31) >> 5);

    /// <summary>Fills a record that is all zeros, as is what follows it. Notes for each value whether its row is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write<T>(ReadOnlySpan<Arc<T>> arcs, Span<ulong> matrices, int width, Span<int> record, Span<bool> isEmpty)
    {
        int length = (int)LengthFor(arcs.Length, isEmpty.Length, width);
        Span<byte> lanes = MemoryMarshal.AsBytes(record[arcs.Length..(length + Overshoot)]);
        for (int at = 0; at < arcs.Length; at++)
        {
            record[at] = arcs[at].First / Block.Length<T>();
            lanes[at] = (byte)(arcs[at].First % Block.Length<T>());
        }

        Span<byte> unwritten = lanes[arcs.Length..];
        ulong pending = 0;
        int pendingCount = 0;
        for (int value = 0; value < isEmpty.Length; value++)
        {
            ulong any = 0;
            foreach (ref readonly Arc<T> arc in arcs)
            {
                ulong bits = BitMatrix.DangerousRead(ref matrices[arc.Matrix], arc.Size, value, 0);
                any |= bits;
                pending |= bits << pendingCount;
                pendingCount += width;
                BinaryPrimitives.WriteUInt64LittleEndian(unwritten, pending);
                unwritten = unwritten[(pendingCount >> 3)..];
                pending >>= pendingCount & ~7;
                pendingCount &= 7;
            }

            isEmpty[value] = any == 0;
        }
    }

    /// <summary>Widens a value's bits to a mask for each of the record's blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DangerousExpand(ref int record, int arcs, int value, int width, ref ulong row)
    {
        ref byte lanes = ref Unsafe.As<int, byte>(ref Unsafe.Add(ref record, arcs));
        ulong domain = Bits.Lowest(width);
        nint position = (nint)arcs * (8 + (value * width));
        for (nint at = 0; at < arcs; at++)
        {
            ReadOnlySpan<byte> bytes = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref lanes, position >> 3), sizeof(ulong));
            ulong bits = BinaryPrimitives.ReadUInt64LittleEndian(bytes) >> (int)(position & 7);
            Unsafe.Add(ref row, at) = (bits & domain) << Unsafe.Add(ref lanes, at);
            position += width;
        }
    }
}
