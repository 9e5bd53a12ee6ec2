using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// On a small model whose variables all have two values, finds with a few vector comparisons every conflicted variable
/// whose other value is no worse. Labels 2x and 2x + 1 are then those of variable x.
/// </summary>
internal sealed class FlipScanner<T, TLanes>(Board<T, TLanes> board)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    // A whole number of vectors of counts.
    private const int MostBlocks = 48;

    private readonly int _blockCount = board.Network.Layout.BlockCount;
    private readonly ulong[] _movable = new ulong[MostBlocks];
    private readonly int[] _movableBefore = [.. Enumerable.Repeat(int.MaxValue, MostBlocks)];

    /// <summary>Null if the model is not of that kind.</summary>
    public static FlipScanner<T, TLanes>? For(Board<T, TLanes> board) =>
        board.Network.Layout.BlockCount <= MostBlocks && Array.TrueForAll(board.Extents, extent => extent.Size == 2) ? new(board) : null;

    /// <summary>For each block, the present labels of the variables that the last scan found.</summary>
    public ReadOnlySpan<ulong> Movable => _movable.AsSpan(0, _blockCount);

    /// <summary>Returns the number of variables found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Scan(out int conflicted)
    {
        ref T own = ref board.Costs.DangerousAt(0);
        ref ulong movable = ref _movable.DangerousGetReference();
        ref int movableBefore = ref _movableBefore.DangerousGetReference();
        int count = 0;
        int costlyCount = 0;
        for (int block = 0; block < _blockCount; block++, own = ref Unsafe.Add(ref own, Block.Length<T>()))
        {
            ulong costly = board.ChosenIn(block) & ~TLanes.AtMost(ref own, T.Zero);
            ulong found = costly & TLanes.AtLeastPartner(ref own);
            Unsafe.Add(ref movableBefore, block) = count;
            Unsafe.Add(ref movable, block) = found;
            count += BitOperations.PopCount(found);
            costlyCount += BitOperations.PopCount(costly);
        }

        board.Work += 8 + _blockCount;
        conflicted = costlyCount;
        return count;
    }

    /// <summary>The present label of one of the variables that the last scan found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LabelAt(int rank)
    {
        ref int movableBefore = ref _movableBefore.DangerousGetReference();
        int chosen = -1;
        for (int block = 0; block < _blockCount; block += Vector512<int>.Count)
        {
            Vector512<int> before = BlockMath.DangerousLoad(ref movableBefore, block);
            chosen += BitOperations.PopCount(Vector512.LessThanOrEqual(before, Vector512.Create(rank)).ExtractMostSignificantBits());
        }

        int rankInBlock = rank - Unsafe.Add(ref movableBefore, chosen);
        return (chosen * Block.Length<T>()) + Bits.Select(_movable.DangerousGetReferenceAt(chosen), rankInBlock);
    }
}
