using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

// The part of a move that packed rows make.
internal sealed partial class Board<T, TLanes>
{
    /// <summary>The first mask of a packed row. One that is not stored holds until the next call or move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ulong DangerousRow(PackedRows packed, int x, int value) =>
        ref packed.AreStored ? ref packed.DangerousRow(x, value) : ref MakeRow(x, value, start: 0);

    /// <summary>
    /// A lighter move for a variable that has two values and only a packed row. It keeps the labels, their costs and the total,
    /// but not what <see cref="PrepareMoves"/> sets up, so no <see cref="Move"/> may follow it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DangerousFlip(int x, int from, ref T costs)
    {
        ReadOnlySpan<int> blocks = _packed!.BlocksOf(x);
        ref ulong removed = ref _packed.DangerousRow(x, from & 1);
        ref ulong added = ref _packed.DangerousRow(x, ~from & 1);
        T weight = Network.PackedWeight;
        Labels.DangerousGetReferenceAt(x) = from ^ 1;
        Total += Lane.ToCost(Unsafe.Add(ref costs, from ^ 1)) - Lane.ToCost(Unsafe.Add(ref costs, from));
        Work += WorkPerMove + blocks.Length;
        for (int at = 0; at < blocks.Length; at++)
        {
            ref T block = ref Unsafe.Add(ref costs, (uint)(blocks[at] * Lanes));
            TLanes.Swap(ref block, Unsafe.Add(ref removed, at), Unsafe.Add(ref added, at), weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MovePacked(PackedRows packed, int x, int from, int to)
    {
        ReadOnlySpan<int> blocks = packed.BlocksOf(x);
        Work += blocks.Length;
        if (packed.AreTight)
        {
            FetchRows(packed, x);
        }

        ref ulong added = ref DangerousRow(packed, x, to);
        nint toRemoved = (from - to) * blocks.Length;
        if (!packed.AreStored)
        {
            toRemoved = blocks.Length;
            MakeRow(x, from, start: blocks.Length);
        }

        ref T costs = ref Costs.DangerousAt(0);
        ref ulong chosen = ref _chosen.DangerousGetReference();
        T weight = Network.PackedWeight;
        ref BlockMask hits = ref _hits.DangerousGetReference();
        nuint count = 0;
        foreach (int block in blocks)
        {
            TLanes.Swap(ref Unsafe.Add(ref costs, (uint)block * (uint)Lanes), Unsafe.Add(ref added, toRemoved), added, weight);
            ulong hit = added & Unsafe.Add(ref chosen, (uint)block);
            added = ref Unsafe.Add(ref added, 1);
            Unsafe.Add(ref hits, count) = new BlockMask(block * Lanes, hit);
            count += hit != 0 ? 1u : 0;
        }

        VariableSet suspects = Costs.Suspects;
        ref BlockLayout layouts = ref Network.Layout.Blocks.DangerousGetReference();
        for (nuint at = 0; at < count;)
        {
            int label = BlockMask.DangerousTake(ref hits, ref at);
            suspects.Add(Unsafe.Add(ref layouts, (uint)label / (uint)Lanes).VariableAt(label & (Lanes - 1)));
        }
    }

    /// <summary>Reads a variable's rows and the blocks that they change, so that those cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FetchRows(PackedRows packed, int x)
    {
        packed.Fetch(x, Extents[x].Size);
        ref byte costs = ref Unsafe.As<T, byte>(ref Costs.DangerousAt(0));
        foreach (int block in packed.BlocksOf(x))
        {
            Volatile.Read(ref Unsafe.Add(ref costs, (nint)block * Block.Bytes));
            Volatile.Read(ref _chosen.DangerousGetReferenceAt(block));
        }
    }

    /// <summary>Makes a packed row that is not stored, at a place in a buffer that holds two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ref ulong MakeRow(int x, int value, int start)
    {
        ref ulong row = ref _madeRows[start];
        if (_packed!.AreTight)
        {
            _packed.DangerousExpand(x, value, ref row);
        }
        else
        {
            PackedRows.Make(Network.PackedArcs[x], Network.BitPool, value, _madeRows.AsSpan(start));
        }

        return ref row;
    }
}
