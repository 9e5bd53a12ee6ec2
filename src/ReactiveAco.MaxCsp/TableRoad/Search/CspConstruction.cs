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
internal sealed partial class CspConstruction<T, TLanes> : IConstruction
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
    private Extent _extent;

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
        _losses = new BlockMask[(network.Packed?.LongestRow ?? 0) + 1];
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

        ref Extent extents = ref _extents.DangerousGetReference();
        ref T costs = ref _costs.DangerousAt(0);
        int x = _queue.Take(ant.Random);
        (int first, int size) = Unsafe.Add(ref extents, (uint)x);
        _variable = x;
        _extent = new Extent(first, size);
        Span<float> logHeuristics = MemoryMarshal.CreateSpan(ref _logHeuristics.DangerousGetReference(), size);
        _heuristic.Fill(ref Unsafe.Add(ref costs, (uint)first), logHeuristics);
        if (_fetchesRows)
        {
            _network.Packed!.Fetch(x, size);
        }

        return Decision.AmongRange(x, first, logHeuristics);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(Ant ant, int candidate)
    {
        int x = _variable;
        (int first, int size) = _extent;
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
