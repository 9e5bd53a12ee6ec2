using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

// Adds an assigned value's packed row, and recounts the variables that lose labels by it.
internal sealed partial class CspConstruction<T, TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddPackedRow(PackedRows packed, int x, int value)
    {
        ref ulong open = ref _open.DangerousGetReference();
        ReadOnlySpan<int> blocks = packed.BlocksOf(x);
        Board.Work += 2 * blocks.Length;
        if (_fetchesRows)
        {
            FetchNeighbours(blocks);
        }

        ref ulong row = ref Board.DangerousRow(packed, x, value);
        ref T costs = ref _costs.DangerousAt(0);
        T weight = _network.PackedWeight;
        ref BlockMask next = ref _losses.DangerousGetReference();
        foreach (int block in blocks)
        {
            ulong mask = row;
            row = ref Unsafe.Add(ref row, 1);
            TLanes.Add(ref Unsafe.Add(ref costs, (uint)block * (uint)Lanes), mask, weight);
            ref ulong stillOpen = ref Unsafe.Add(ref open, (uint)block);
            ulong lost = stillOpen & mask;
            stillOpen ^= lost;
            next = new BlockMask(block * Lanes, lost);
            next = ref Unsafe.Add(ref next, lost != 0 ? 1u : 0);
        }

        int count = (int)((nuint)Unsafe.ByteOffset(ref _losses.DangerousGetReference(), ref next) / (nuint)Unsafe.SizeOf<BlockMask>());
        if (count > 0)
        {
            RecountAfter(_losses.AsSpan(0, count));
        }
    }

    /// <summary>Reads what the row and the recount will need, so that all those cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FetchNeighbours(ReadOnlySpan<int> blocks)
    {
        ref BlockLayout layouts = ref _network.Layout.Blocks.DangerousGetReference();
        ref byte costs = ref Unsafe.As<T, byte>(ref _costs.DangerousAt(0));
        ref ulong open = ref _open.DangerousGetReference();
        foreach (int block in blocks)
        {
            Volatile.Read(ref Unsafe.Add(ref costs, (nint)block * Block.Bytes));
            Volatile.Read(ref Unsafe.Add(ref open, (uint)block));
            _queue.Fetch(Unsafe.Add(ref layouts, (uint)block).FirstVariable);
        }
    }

    /// <summary>Recounts the variables that have lost labels, in the order of those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void RecountAfter(Span<BlockMask> losses)
    {
        if (_network.Layout.LargestSize > Lanes)
        {
            RecountWideAfter(losses);
            return;
        }

        ref BlockLayout blocks = ref _network.Layout.Blocks.DangerousGetReference();
        MinDomainQueue.Editor queue = new(_queue);
        ref T costs = ref _costs.DangerousAt(0);
        for (nuint at = 0; at < (uint)losses.Length;)
        {
            // An assigned variable has no open label, so it cannot be among these.
            ref BlockMask loss = ref Unsafe.Add(ref MemoryMarshal.GetReference(losses), at);
            ref BlockLayout block = ref Unsafe.Add(ref blocks, (uint)loss.Start / (uint)Lanes);
            ulong consistent = TLanes.AtMost(ref Unsafe.Add(ref costs, (uint)loss.Start), _tolerated);
            ulong lasts = block.LastLabels;

            // The first loss is in the domain that has the first of the later last labels.
            ulong lost = loss.Mask;
            ulong later = lasts & ((0 - lost) | lost);
            ulong upToDomainEnd = later ^ (later - 1);
            ulong rest = lost & ~upToDomainEnd;
            ulong earlier = lasts ^ later;
            ulong domain = upToDomainEnd & (ulong.MaxValue << -BitOperations.LeadingZeroCount(earlier));
            loss.Mask = rest;
            at += rest == 0 ? 1u : 0;
            queue.Update(block.FirstVariable + BitOperations.PopCount(earlier), BitOperations.PopCount(consistent & domain));
        }

        queue.Close(_queue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void RecountWideAfter(Span<BlockMask> losses)
    {
        foreach (BlockMask loss in losses)
        {
            for (ulong lost = loss.Mask; lost != 0;)
            {
                int y = Board.VariableOf(loss.Start + BitOperations.TrailingZeroCount(lost));
                lost &= ~MaskInBlock(_extents.DangerousGetReferenceAt(y), loss.Start);
                Recount(y);
            }
        }
    }
}
