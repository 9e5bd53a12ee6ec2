using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>
/// Builds an assignment as the paper does: the variable with the fewest consistent values comes next, and all its values
/// are candidates, with η = 1 / (1 + new violations).
/// </summary>
internal sealed class CspConstruction<T, TLanes> : IConstruction
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private readonly Network<T> _network;
    private readonly LabelCosts<T> _costs;
    private readonly Publisher<T, TLanes> _publisher;
    private readonly Extent[] _extents;
    private readonly MinDomainQueue _queue;
    private readonly MinDomainQueue _initialQueue;
    private readonly ValueHeuristic _heuristic;
    private readonly float[] _logHeuristics;
    private readonly T _tolerated;
    private readonly bool _fetchesRows;

    // For each block, the labels that no packed row has ruled out yet. Only losing one of those can shrink a domain.
    private readonly ulong[] _open;
    private readonly ulong[] _initialOpen;
    private readonly BlockMask[] _losses;
    private int _variable;

    public CspConstruction(Network<T> network)
    {
        _network = network;
        _extents = network.Layout.Extents;
        Board = new Board<T, TLanes>(network);
        _costs = Board.Costs;
        _tolerated = Lane.Wrap<T>(network.Model.Scale.Tolerated);
        _publisher = new Publisher<T, TLanes>(Board);
        Keeper = new ResultKeeper<T, TLanes>(Board, _publisher);
        _fetchesRows = network.Packed is { AreBeyondCache: true };
        _heuristic = new ValueHeuristic(network.Model.Scale);
        _logHeuristics = new float[network.Layout.LargestSize + ValueHeuristic.Overshoot];
        _queue = new(_extents, network.Layout.LargestSize);
        _initialQueue = new(_extents, network.Layout.LargestSize);
        _open = new ulong[network.Layout.BlockCount];
        _initialOpen = new ulong[network.Layout.BlockCount];
        _losses = new BlockMask[network.Layout.BlockCount + 1];
        network.Unary.CopyTo(_costs.Span);
        for (int x = 0; x < _extents.Length; x++)
        {
            _initialQueue.Insert(x, CountConsistent(x));
        }

        for (int block = 0; network.PackedWeight > _tolerated && block < _open.Length; block++)
        {
            _initialOpen[block] = TLanes.AtMost(ref _costs.DangerousAt(block * Lanes), _tolerated);
        }
    }

    public Board<T, TLanes> Board { get; }

    public ResultKeeper<T, TLanes> Keeper { get; }

    /// <summary>Whether the board is unfit for a local search: a stop cut a step short, or nothing had to be built.</summary>
    public bool IsAbandoned { get; private set; }

    private static int Lanes => Block.Length<T>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Ant ant)
    {
        IsAbandoned = ant.Memory is ISelfStarter { NeedsNoConstruction: true };
        if (IsAbandoned)
        {
            return;
        }

        _network.Unary.AsSpan().CopyTo(_costs.Span);
        _initialOpen.AsSpan().CopyTo(_open);
        _queue.CopyFrom(_initialQueue);
        Board.Total = 0;
        Board.Work = 0;
        _costs.Lookout.Watch(ant, report: null);
        try
        {
            Board.ResetFactors();
        }
        catch (StepAbandonedException)
        {
            IsAbandoned = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decision NextDecision(Ant ant)
    {
        if (_queue.IsEmpty || IsAbandoned)
        {
            return Decision.None;
        }

        int x = _variable = _queue.Take(ant.Random);
        (int first, int size) = _extents.DangerousGetReferenceAt(x);
        if (_fetchesRows)
        {
            _network.Packed!.Fetch(x, size);
        }

        Span<float> logHeuristics = MemoryMarshal.CreateSpan(ref _logHeuristics.DangerousGetReference(), size);
        _heuristic.Fill(ref _costs.DangerousAt(first), logHeuristics);
        return Decision.AmongRange(x, first, logHeuristics);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(Ant ant, int candidate)
    {
        int x = _variable;
        (int first, int size) = _extents[x];
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)candidate, (uint)size, nameof(candidate));
        int label = first + candidate;
        Board.Labels.DangerousGetReferenceAt(x) = label;
        Board.Total += _costs[label];
        _open.DangerousGetReferenceAt((int)((uint)first / (uint)Lanes)) &= ~new Extent(first, Math.Min(size, Lanes)).MaskIn(Lanes);
        if (_network.Packed is { } packed && !packed.IsEmpty(label))
        {
            AddPackedRow(packed, x, candidate);
        }

        if (_network.HasAnyUnpacked && _network.HasUnpacked.DangerousGetReferenceAt(x))
        {
            AddUnpackedUnlessStopped(x, candidate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cost Finish(Ant ant)
    {
        if (IsAbandoned)
        {
            return Cost.DeadEnd;
        }

        Keeper.WatchFinish(ant);
        try
        {
            ActivateFactors();
            return _publisher.Publish(ant);
        }
        catch (StepAbandonedException)
        {
            IsAbandoned = true;
            return Keeper.Salvage(ant);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ActivateFactors()
    {
        foreach (Factor<T> factor in Board.Factors)
        {
            Board.Total += factor.Activate();
            Board.Work += factor.Scope.Length * 4;
            _costs.Lookout.Spend(factor.Scope.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddPackedRow(PackedRows packed, int x, int value)
    {
        ref ulong open = ref _open.DangerousGetReference();
        ReadOnlySpan<int> blocks = packed.BlocksOf(x);
        Board.Work += 2 * blocks.Length;
        ref ulong row = ref packed.AreStored ? ref packed.DangerousRow(x, value) : ref Board.MakeRow(x, value, start: 0);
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

    /// <summary>Recounts the variables that have lost labels, in the order of those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void RecountAfter(Span<BlockMask> losses)
    {
        if (_network.Layout.LargestSize > Lanes)
        {
            RecountWideAfter(losses);
            return;
        }

        // A carry takes a loss to its domain's last label, which leaves one bit for each variable.
        ref BlockLayout blocks = ref _network.Layout.Blocks.DangerousGetReference();
        MinDomainQueue.Editor queue = new(_queue);
        foreach (ref BlockMask loss in losses)
        {
            ref BlockLayout block = ref Unsafe.Add(ref blocks, (uint)loss.Start / (uint)Lanes);
            ulong lasts = block.LastLabels;
            loss.Mask = (((loss.Mask & ~lasts) + ~lasts) | loss.Mask) & lasts;
            queue.Fetch(block.VariableAt(BitOperations.TrailingZeroCount(loss.Mask)));
        }

        ref T costs = ref _costs.DangerousAt(0);
        for (nuint at = 0; at < (uint)losses.Length;)
        {
            // An assigned variable has no open label, so it cannot be among these.
            int label = BlockMask.DangerousTake(ref MemoryMarshal.GetReference(losses), ref at);
            int lane = label & (Lanes - 1);
            ref BlockLayout block = ref Unsafe.Add(ref blocks, (uint)label / (uint)Lanes);
            ulong consistent = TLanes.AtMost(ref Unsafe.Add(ref costs, (uint)(label & -Lanes)), _tolerated);
            queue.Update(block.VariableAt(lane), BitOperations.PopCount(consistent & block.DomainUpTo(lane)));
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddUnpackedUnlessStopped(int x, int value)
    {
        try
        {
            long before = Board.Work;
            AddUnpacked(x, value);
            _costs.Lookout.Spend(Board.Work - before);
        }
        catch (StepAbandonedException)
        {
            IsAbandoned = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddUnpacked(int x, int value)
    {
        Board.AddArcRows(x, value);
        Recount(_network.LooseArcs[x]);
        Recount(_network.DenseArcs[x]);
        foreach (Membership membership in _network.FactorsOf(x))
        {
            foreach (int y in Board.Factors[membership.Factor].Assign(membership.Position, value))
            {
                Recount(y);
                Board.Work += _extents[y].Size;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recount(ReadOnlySpan<Arc<T>> arcs)
    {
        Board.Work += 4 * arcs.Length;
        foreach (ref readonly Arc<T> arc in arcs)
        {
            Recount(arc.Other);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recount(int x)
    {
        if (_queue.Contains(x))
        {
            _queue.Update(x, CountConsistent(x));
        }
    }

    /// <summary>A variable's labels within one of its blocks, given by the block's first label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong MaskInBlock(Extent extent, int start) =>
        Bits.Lowest(extent.First + extent.Size - start) & (ulong.MaxValue << Math.Max(extent.First - start, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountConsistent(int x)
    {
        Extent extent = _extents.DangerousGetReferenceAt(x);
        int count = 0;
        if (extent.Size == 2)
        {
            return (_costs.DangerousAt(extent.First) <= _tolerated ? 1 : 0) + (_costs.DangerousAt(extent.First + 1) <= _tolerated ? 1 : 0);
        }

        for (int start = extent.First & -Lanes; start < extent.First + extent.Size; start += Lanes)
        {
            count += BitOperations.PopCount(TLanes.AtMost(ref _costs.DangerousAt(start), _tolerated) & MaskInBlock(extent, start));
        }

        return count;
    }
}
