using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance.Helpers;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// Rows of bits. Short rows share a word and never straddle two, which saves memory in a model of many small tables; long ones
/// are padded to whole words. Matrices with the same words are equal, so each is stored once.
/// </summary>
internal readonly struct BitMatrix(int rows, int columns) : IEquatable<BitMatrix>
{
    private readonly int _stride = StrideFor(columns);

    public ulong[] Words { get; } = new ulong[Bits.WordsFor(rows * StrideFor(columns))];

    public bool this[int row, int column]
    {
        get
        {
            int position = PositionOf(_stride, row, column);
            return BitHelper.HasFlag(Words[position >> 6], position & 63);
        }
    }

    /// <summary>Up to 64 bits of a row, from a column on, as far as the row or the word goes. Nothing is bounds-checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong DangerousRead(ref ulong words, int columns, int row, int column)
    {
        int position = PositionOf(StrideFor(columns), row, column);
        return (Unsafe.Add(ref words, position >> 6) >> position) & Bits.Lowest(columns - column);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetIf(int row, int column, bool condition)
    {
        int position = PositionOf(_stride, row, column);
        Words[position >> 6] |= (condition ? 1UL : 0) << position;
    }

    /// <summary>The same bits with a row for each column. The matrix does not keep its size, so it must be told.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BitMatrix Transpose(int rowCount, int columnCount)
    {
        BitMatrix transposed = new(columnCount, rowCount);
        for (int word = 0; word < Words.Length; word++)
        {
            for (ulong bits = Words[word]; bits != 0; bits &= bits - 1)
            {
                (int row, int column) = Math.DivRem((word << 6) + BitOperations.TrailingZeroCount(bits), _stride);
                transposed.SetIf(column, row, true);
            }
        }

        return transposed;
    }

    public bool Equals(BitMatrix other) => _stride == other._stride && Words.AsSpan().SequenceEqual(other.Words);

    public override bool Equals(object? obj) => obj is BitMatrix other && Equals(other);

    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(Words.AsSpan()));
        return hash.ToHashCode();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PositionOf(int stride, int row, int column) => (row * stride) + column;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StrideFor(int columns) => Math.Min((int)BitOperations.RoundUpToPowerOf2((uint)columns), (columns + 63) & -64);
}
