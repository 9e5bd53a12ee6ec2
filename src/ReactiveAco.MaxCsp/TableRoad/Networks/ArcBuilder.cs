using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>
/// Sorts the binary pieces into three kinds of arcs, and stores each distinct matrix once. Bit matrices of the commonest weight
/// can be packed, one for each pair of variables. Other bit matrices stay loose. Whatever else joins a pair is added up into one
/// dense matrix.
/// </summary>
internal sealed class ArcBuilder<T>(LabelLayout layout, CostScale scale, Footprint footprint, CancellationToken cancellationToken)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Dictionary<DenseMatrix, int> _denseStarts = [];
    private int _denseCells;

    public BitMatrixPool Bits { get; private set; } = new(0);

    public ArcList<T> Packable { get; private set; }

    public Collector Loose { get; } = new();

    public Collector Dense { get; } = new();

    public long CommonWeight { get; private set; }

    /// <summary>A variable's packable arcs end up in the order of their other variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(List<TablePiece> pieces)
    {
        CommonWeight = FindCommonWeight(pieces);
        Bits = new BitMatrixPool(pieces.Count);
        (long[] pairs, Entry[] entries) = SortByPair(pieces);
        Grouping packable = CountPackable(pairs, entries);
        Arc<T>[] packableArcs = new Arc<T>[packable.Close()];
        T weight = Lane.Wrap<T>(CommonWeight);
        List<TablePiece> weighted = [];
        for (int start = 0, end = 0; start < pairs.Length; start = end)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int low = (int)(pairs[start] >> 32);
            int high = (int)pairs[start];
            bool isPairPacked = false;
            for (weighted.Clear(); end < pairs.Length && pairs[end] == pairs[start]; end++)
            {
                Entry entry = entries[end];
                if (!entry.IsCommon)
                {
                    weighted.Add(pieces[entry.Piece]);
                }
                else if (isPairPacked)
                {
                    AddLoose(low, high, (entry.Upward, entry.Downward), weight);
                }
                else
                {
                    packableArcs[packable.Place(low)] = ArcTo(high, entry.Upward, weight);
                    packableArcs[packable.Place(high)] = ArcTo(low, entry.Downward, weight);
                    isPairPacked = true;
                }
            }

            AddWeighted(weighted);
        }

        Packable = new ArcList<T>(packableArcs, packable.Starts);
    }

    public AlignedArray<T> BuildDensePool()
    {
        AlignedArray<T> pool = new(_denseCells);
        foreach ((DenseMatrix matrix, int start) in _denseStarts)
        {
            matrix.Cells.CopyTo(pool.Span[start..]);
        }

        return pool;
    }

    /// <summary>The weight of more than half of the bit matrices if there is one, by Boyer and Moore's majority vote.</summary>
    private long FindCommonWeight(List<TablePiece> pieces)
    {
        long leader = 1;
        int lead = 0;
        foreach (TablePiece piece in pieces)
        {
            if (piece.Table is BitTable)
            {
                leader = lead == 0 ? piece.Peak(scale) : leader;
                lead += piece.Peak(scale) == leader ? 1 : -1;
            }
        }

        return leader;
    }

    /// <summary>The pieces are read in their own order, since in that of their pairs they lie all over the memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long[] Pairs, Entry[] Entries) SortByPair(List<TablePiece> pieces)
    {
        long[] pairs = new long[pieces.Count];
        Entry[] entries = new Entry[pieces.Count];
        for (int at = 0; at < pairs.Length; at++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            TablePiece piece = pieces[at];
            int[] scope = piece.Scope;
            pairs[at] = ((long)Math.Min(scope[0], scope[1]) << 32) + Math.Max(scope[0], scope[1]);
            entries[at] = Entry.OfPiece(at);
            if (piece.Table is BitTable table && piece.Peak(scale) == CommonWeight)
            {
                (int forward, int backward) = Bits.Store(table);
                entries[at] = scope[0] < scope[1] ? new Entry(forward, backward) : new Entry(backward, forward);
            }
        }

        StoppableSort.Sort<Entry>(pairs, entries, cancellationToken);
        return (pairs, entries);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Grouping CountPackable(long[] pairs, Entry[] entries)
    {
        Grouping packable = new(layout.Extents.Length);
        long counted = -1;
        for (int at = 0; at < pairs.Length; at++)
        {
            if (pairs[at] != counted && entries[at].IsCommon)
            {
                counted = pairs[at];
                packable.Count((int)(counted >> 32));
                packable.Count((int)counted);
            }
        }

        return packable;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWeighted(List<TablePiece> pieces)
    {
        if (pieces is [{ Table: BitTable table } only])
        {
            AddLoose(only.Scope[0], only.Scope[1], Bits.Store(table), Lane.Wrap<T>(only.Peak(scale)));
        }
        else if (pieces.Count > 0)
        {
            AddDense(pieces[0].Scope[0], pieces[0].Scope[1], pieces);
            AddDense(pieces[0].Scope[1], pieces[0].Scope[0], pieces);
        }
    }

    private void AddLoose(int x, int y, (int Forward, int Backward) matrices, T weight)
    {
        Loose.Add(x, ArcTo(y, matrices.Forward, weight));
        Loose.Add(y, ArcTo(x, matrices.Backward, weight));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDense(int x, int y, List<TablePiece> pieces)
    {
        int rows = layout.Extents[x].Size;
        int columns = layout.Extents[y].Size;
        int stride = Network<T>.StrideFor(columns);
        DenseMatrix matrix = new(new T[rows * stride]);
        foreach (TablePiece piece in pieces)
        {
            for (int v = 0; v < rows; v++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                for (int w = 0; w < columns; w++)
                {
                    long cell = piece.Table.CellAt(piece.Scope[0] == x ? [v, w] : [w, v]);
                    matrix.Cells[(v * stride) + w] += Lane.Wrap<T>(piece.Units(cell, scale));
                }
            }
        }

        if (!_denseStarts.TryGetValue(matrix, out int start))
        {
            _denseStarts[matrix] = start = _denseCells;
            _denseCells = checked(_denseCells + matrix.Cells.Length);

            // Each is held twice until the pool is built.
            footprint.RequireMatrices(_denseStarts.Count, 2.0 * _denseCells);
        }

        Dense.Add(x, ArcTo(y, start, T.One));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Arc<T> ArcTo(int other, int matrix, T weight) =>
        new(other, layout.Extents[other].First, layout.Extents[other].Size, matrix, weight);

    /// <summary>Arcs with the variables that they leave.</summary>
    public sealed class Collector
    {
        public List<int> Sources { get; } = [];

        public List<Arc<T>> Arcs { get; } = [];

        public void Add(int source, Arc<T> arc)
        {
            Sources.Add(source);
            Arcs.Add(arc);
        }
    }

    /// <summary>A piece of the commonest weight by its matrices, from its lower variable and to it; any other by its number.</summary>
    private readonly record struct Entry(int Upward, int Downward)
    {
        public bool IsCommon => Upward >= 0;

        public int Piece => Downward;

        public static Entry OfPiece(int piece) => new(-1, piece);
    }

    private sealed record DenseMatrix(T[] Cells)
    {
        public bool Equals(DenseMatrix? other) => other is not null && Cells.AsSpan().SequenceEqual(other.Cells);

        public override int GetHashCode()
        {
            HashCode hash = default;
            hash.AddBytes(MemoryMarshal.AsBytes(Cells.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
