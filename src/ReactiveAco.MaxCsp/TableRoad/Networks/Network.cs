using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>A factor that a variable takes part in, and at which position.</summary>
internal readonly record struct Membership(int Factor, int Position);

/// <summary>A compiled model laid out for lanes of type <typeparamref name="T"/>. It is immutable and shared by all threads.</summary>
internal sealed class Network<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Lock _neighbourhoodLock = new();
    private readonly Membership[] _memberships;
    private readonly int[] _firstMemberships;
    private Neighbourhood? _neighbourhood;

    public Network(CompiledModel model, CostCeiling ceiling, Footprint footprint, CancellationToken cancellationToken)
        : this(model, ceiling, footprint, RowLimits.Default, cancellationToken)
    {
    }

    public Network(CompiledModel model, CostCeiling ceiling, Footprint footprint, RowLimits rowLimits, CancellationToken cancellationToken)
    {
        Model = model;
        Ceiling = ceiling;
        int count = model.Sizes.Length;
        footprint.LaneBytes = Unsafe.SizeOf<T>();
        footprint.Require();
        Layout = new LabelLayout(model.Sizes, Block.Length<T>());
        Forecast.AddValues(footprint, Layout.LabelCount - model.Sizes.Sum(), largestSize: 0);
        Unary = new T[Layout.LabelCount];
        List<TablePiece> binary = new(model.Pieces.Count);
        foreach (Piece piece in model.Pieces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (CostCeiling.IsFactor(piece))
            {
                Factors.Add(piece);
            }
            else if (piece.Scope.Length == 2)
            {
                binary.Add((TablePiece)piece);
            }
            else
            {
                AddUnary((TablePiece)piece);
            }
        }

        ArcBuilder<T> arcs = new(Layout, model.Scale, footprint, cancellationToken);
        arcs.Add(binary);
        BitPool = arcs.Bits.Words;
        DensePool = arcs.BuildDensePool();
        PackedWeight = Lane.Wrap<T>(arcs.CommonWeight);
        Packed = PackedRows.TryPack(arcs.Packable, BitPool.AsSpan(0, arcs.Bits.Length), Layout, rowLimits, cancellationToken);
        PackedArcs = Packed is null ? new(count, [], []) : arcs.Packable;
        ArcList<T> loose = new(count, arcs.Loose.Sources, arcs.Loose.Arcs);
        LooseArcs = Packed is null ? loose.Concat(arcs.Packable, count) : loose;
        DenseArcs = new ArcList<T>(count, arcs.Dense.Sources, arcs.Dense.Arcs);
        (_memberships, _firstMemberships) = GroupMemberships(count);
        HasUnpacked = new bool[count];
        for (int x = 0; x < count; x++)
        {
            HasUnpacked[x] = LooseArcs[x].Length + DenseArcs[x].Length + FactorsOf(x).Length > 0;
            HasAnyUnpacked |= HasUnpacked[x];
        }
    }

    public CompiledModel Model { get; }

    public CostCeiling Ceiling { get; }

    public LabelLayout Layout { get; }

    /// <summary>Each label's cost before any variable is assigned.</summary>
    public T[] Unary { get; }

    public PackedRows? Packed { get; }

    public T PackedWeight { get; }

    /// <summary>The arcs that <see cref="Packed"/> stands for.</summary>
    public ArcList<T> PackedArcs { get; }

    public ArcList<T> LooseArcs { get; }

    public ArcList<T> DenseArcs { get; }

    public ulong[] BitPool { get; }

    public AlignedArray<T> DensePool { get; }

    public List<Piece> Factors { get; } = [];

    /// <summary>Whether a variable has anything besides its packed row, so that the common case costs one test.</summary>
    public bool[] HasUnpacked { get; }

    public bool HasAnyUnpacked { get; }

    /// <summary>A dense row is padded with zeros to whole blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StrideFor(int size) => (size + Block.Length<T>() - 1) & -Block.Length<T>();

    /// <summary>The first search that needs it builds it, and is told of the work so that it can stop.</summary>
    public Neighbourhood GetNeighbourhood(Action<long> spend)
    {
        lock (_neighbourhoodLock)
        {
            return _neighbourhood ??= new Neighbourhood(Layout.Extents.Length, Model.Pieces, spend);
        }
    }

    public ReadOnlySpan<Membership> FactorsOf(int x) =>
        _memberships.AsSpan(_firstMemberships[x], _firstMemberships[x + 1] - _firstMemberships[x]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T BitCost(in Arc<T> arc, int value, int otherValue) =>
        arc.Weight & Lane.Wrap<T>(-(long)(BitMatrix.DangerousRead(ref BitPool[arc.Matrix], arc.Size, value, otherValue) & 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T DenseCost(in Arc<T> arc, int value, int otherValue) =>
        Unsafe.Add(ref DensePool.DangerousFirst(), arc.Matrix + (value * StrideFor(arc.Size)) + otherValue);

    private void AddUnary(TablePiece piece)
    {
        (int first, int size) = Layout.Extents[piece.Scope[0]];
        for (int value = 0; value < size; value++)
        {
            Unary[first + value] += Lane.Wrap<T>(piece.Units(piece.Table.CellAt([value]), Model.Scale));
        }
    }

    private (Membership[] Memberships, int[] Starts) GroupMemberships(int variableCount)
    {
        Grouping groups = new(variableCount);
        Factors.ForEach(piece => Array.ForEach(piece.Scope, groups.Count));
        Membership[] memberships = new Membership[groups.Close()];
        for (int factor = 0; factor < Factors.Count; factor++)
        {
            for (int position = 0; position < Factors[factor].Scope.Length; position++)
            {
                memberships[groups.Place(Factors[factor].Scope[position])] = new Membership(factor, position);
            }
        }

        return (memberships, groups.Starts);
    }
}
