using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>An assignment with its cost table, kept up to date as variables are assigned and moved. This is the hot loop.</summary>
internal sealed partial class Board<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int WorkPerMove = 12;

    private readonly ulong[] _chosen;
    private readonly BlockMask[] _hits;
    private readonly int[] _variableOf;
    private readonly PackedRows? _packed;
    private readonly bool[] _hasUnpacked;
    private readonly ulong[] _madeRows;

    public Board(Network<T> network)
    {
        Network = network;
        Extents = network.Layout.Extents;
        _variableOf = network.Layout.VariableOf;
        _packed = network.Packed;
        _hasUnpacked = network.HasUnpacked;
        Costs = new LabelCosts<T>(network.Layout);
        Labels = new int[Extents.Length];
        _chosen = new ulong[network.Layout.BlockCount];
        _hits = new BlockMask[(_packed?.LongestRow ?? 0) + 1];
        _madeRows = _packed is { AreStored: false } ? new ulong[(2 * _packed.LongestRow) + 1] : [];
        Factors = new Factor<T>[network.Factors.Count];
    }

    public Network<T> Network { get; }

    public Extent[] Extents { get; }

    public LabelCosts<T> Costs { get; }

    /// <summary>They exist from the first <see cref="ResetFactors"/> on.</summary>
    public Factor<T>[] Factors { get; }

    public Neighbourhood Neighbourhood => field ??= Network.GetNeighbourhood(Costs.Lookout.Spend);

    /// <summary>Each variable's present label.</summary>
    public int[] Labels { get; }

    /// <summary>The search cost of the assignment.</summary>
    public long Total { get; set; }

    /// <summary>The steps taken for this ant, in the units of <see cref="Ant.AddWork"/>.</summary>
    public long Work { get; set; }

    private static int Lanes => Block.Length<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LabelOf(int x) => Labels.DangerousGetReferenceAt(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ValueOf(int x) => LabelOf(x) - Extents.DangerousGetReferenceAt(x).First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int VariableOf(int label) => _variableOf.DangerousGetReferenceAt(label);

    /// <summary>The mask of a block's labels that variables now have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong ChosenIn(int block) => _chosen.DangerousGetReferenceAt(block);

    /// <summary>Starts an ant. The first one makes the factors, since it can be stopped while creating a workspace cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ResetFactors()
    {
        for (int index = 0; index < Factors.Length; index++)
        {
            Factor<T> factor = Factors[index] ??= Factor<T>.Create(Network.Factors[index], Costs, Network.Model.Scale);
            factor.Reset();
            Costs.Lookout.Spend(factor.Scope.Length);
        }
    }

    /// <summary>Adds the loose and dense rows of a newly assigned value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddArcRows(int x, int value)
    {
        foreach (ref readonly Arc<T> arc in Network.LooseArcs[x])
        {
            for (int at = 0; at < arc.Size; at += Lanes)
            {
                TLanes.Add(ref Costs.DangerousAt(arc.First + at), BitRow(arc, value, at), arc.Weight);
            }
        }

        foreach (ref readonly Arc<T> arc in Network.DenseArcs[x])
        {
            ref T row = ref DenseRow(arc, value);
            for (int at = 0; at < arc.Size; at += Lanes)
            {
                TLanes.AddRow(ref Costs.DangerousAt(arc.First + at), ref Unsafe.Add(ref row, at));
            }
        }
    }

    /// <summary>Makes a complete assignment ready for <see cref="Move"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PrepareMoves()
    {
        Array.Clear(_chosen);
        VariableSet suspects = Costs.Suspects;
        suspects.Clear();
        int[] labels = Labels;
        for (int x = 0; x < labels.Length; x++)
        {
            Flip(labels[x]);
            suspects.AddIf(x, Costs.DangerousAt(labels[x]) != T.Zero);
        }
    }

    /// <summary>Gives a variable another of its labels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int x, int to)
    {
        ref int label = ref Labels.DangerousGetReferenceAt(x);
        ref T costs = ref Costs.DangerousAt(0);
        int from = label;
        int first = Extents.DangerousGetReferenceAt(x).First;
        VariableSet suspects = Costs.Suspects;
        label = to;
        Total += Costs[to] - Costs[from];
        Work += WorkPerMove;
        suspects.AddIf(x, Unsafe.Add(ref costs, to) != T.Zero);
        Flip(from);
        Flip(to);
        if (_packed is { } packed)
        {
            MovePacked(packed, x, from - first, to - first);
        }

        if (_hasUnpacked.DangerousGetReferenceAt(x))
        {
            MoveUnpacked(x, from - first, to - first);
        }
    }

    /// <summary>Narrows some labels of a block, none above a limit, to the cheapest. Returns their cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T KeepCheapest(ref T block, T limit, ref ulong labels)
    {
        // Lowering the limit to any cheaper label's cost finds the least in a few rounds, with no horizontal minimum.
        while (limit != T.Zero)
        {
            ulong cheaper = labels & TLanes.AtMost(ref block, limit - T.One);
            if (cheaper == 0)
            {
                break;
            }

            limit = Unsafe.Add(ref block, BitOperations.TrailingZeroCount(cheaper));
            labels = cheaper & TLanes.AtMost(ref block, limit);
        }

        return limit;
    }

    /// <summary>One of a variable's cheapest other labels, at random, or -1 if all cost more than the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CheapestOther(int x, T limit, AntRandom random)
    {
        (int first, int size) = Extents.DangerousGetReferenceAt(x);
        int own = LabelOf(x);
        int chosen = -1;
        int ties = 0;
        if (size == 2)
        {
            int other = (2 * first) + 1 - own;
            return Costs.DangerousAt(other) <= limit ? other : -1;
        }

        for (int start = first, end = first + size; start < end; start += Lanes)
        {
            ref T block = ref Costs.DangerousAt(start);
            ulong best = TLanes.AtMost(ref block, limit) & Bits.Lowest(end - start) & ~Bits.At(own - start);
            if (best == 0)
            {
                continue;
            }

            T least = KeepCheapest(ref block, limit, ref best);
            ties = least < limit ? 0 : ties;
            limit = least;
            int count = BitOperations.PopCount(best);
            ties += count;
            int rank = random.Next(ties);
            chosen = rank < count ? start + Bits.Select(best, rank) : chosen;
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveUnpacked(int x, int from, int to)
    {
        VariableSet suspects = Costs.Suspects;
        ref T costs = ref Costs.DangerousAt(0);
        long work = 0;
        foreach (ref readonly Arc<T> arc in Network.LooseArcs[x])
        {
            for (int at = 0; at < arc.Size; at += Lanes, work++)
            {
                TLanes.Swap(ref Unsafe.Add(ref costs, arc.First + at), BitRow(arc, from, at), BitRow(arc, to, at), arc.Weight);
            }

            int otherValue = LabelOf(arc.Other) - arc.First;
            suspects.AddIf(arc.Other, (BitRow(arc, to, otherValue) & 1) != 0);
        }

        foreach (ref readonly Arc<T> arc in Network.DenseArcs[x])
        {
            ref T removed = ref DenseRow(arc, from);
            ref T added = ref DenseRow(arc, to);
            for (int at = 0; at < arc.Size; at += Lanes, work += 2)
            {
                TLanes.SwapRows(ref Unsafe.Add(ref costs, arc.First + at), ref Unsafe.Add(ref removed, at), ref Unsafe.Add(ref added, at));
            }

            suspects.AddIf(arc.Other, Unsafe.Add(ref added, LabelOf(arc.Other) - arc.First) != T.Zero);
        }

        foreach (Membership membership in Network.FactorsOf(x))
        {
            work += Factors[membership.Factor].Move(membership.Position, to);
        }

        Work += work;
        Costs.Lookout.Spend(work);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Flip(int label) => _chosen.DangerousGetReferenceAt((int)((uint)label / (uint)Lanes)) ^= 1UL << (label & (Lanes - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong BitRow(in Arc<T> arc, int value, int start) =>
        BitMatrix.DangerousRead(ref Network.BitPool.DangerousGetReferenceAt(arc.Matrix), arc.Size, value, start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T DenseRow(in Arc<T> arc, int value) =>
        ref Unsafe.Add(ref Network.DensePool.DangerousFirst(), arc.Matrix + (value * Network<T>.StrideFor(arc.Size)));
}
