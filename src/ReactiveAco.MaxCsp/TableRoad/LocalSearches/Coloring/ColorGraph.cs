using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;

/// <summary>A model whose values are interchangeable, since all that costs is for two neighbours to have the same one.</summary>
internal sealed class ColorGraph
{
    /// <summary>The most that a vertex's edges may weigh together: half of a 16-bit lane.</summary>
    public const int MostDegree = short.MaxValue;

    // From here on, adding a whole row of the adjacency matrix beats visiting the neighbours.
    private const double LeastDensityOfMatrix = 1.0 / 64;

    private readonly Lazy<AlignedArray<byte>> _narrowMatrix;
    private readonly Lazy<AlignedArray<ushort>> _wideMatrix;

    private ColorGraph(CompiledModel model, CancellationToken cancellationToken)
    {
        Colors = model.Sizes[0];
        Weights = new int[2 * model.Pieces.Count];
        Edges = new PairGraph(model, Weights, cancellationToken);
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            long degree = 0;
            foreach (int weight in WeightsOf(vertex))
            {
                degree += weight;
            }

            Degree = Math.Max(Degree, degree);
        }

        Heaviest = FindHeaviestPair();
        _narrowMatrix = new(BuildMatrix<byte>);
        _wideMatrix = new(BuildMatrix<ushort>);
    }

    public int Colors { get; }

    public PairGraph Edges { get; }

    /// <summary>One for each arc.</summary>
    public int[] Weights { get; }

    public int VertexCount => Edges.VertexCount;

    /// <summary>The greatest weight of all the edges of one vertex.</summary>
    public long Degree { get; }

    /// <summary>The greatest weight of all the edges between two vertices.</summary>
    public long Heaviest { get; }

    public bool HasMatrix => Edges.Density >= LeastDensityOfMatrix && VertexCount <= PairGraph.MostVerticesOfMatrix;

    /// <summary>Null if the model is of another kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ColorGraph? Of(CompiledModel model, CancellationToken cancellationToken)
    {
        if (model.Pieces.Count == 0 || model.Sizes[0] is < 2 or > MostDegree || model.Sizes.AsSpan().ContainsAnyExcept(model.Sizes[0]))
        {
            return null;
        }

        HashSet<BitMatrix> diagonals = [];
        BitTable? last = null;
        foreach (Piece piece in model.Pieces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (piece is not TablePiece { Table: BitTable table } || piece.Peak(model.Scale) > MostDegree)
            {
                return null;
            }

            if (table != last && diagonals.Add(table.Forward) && !IsDiagonal(table))
            {
                return null;
            }

            last = table;
        }

        return new ColorGraph(model, cancellationToken) is { Degree: <= MostDegree } graph ? graph : null;
    }

    /// <summary>
    /// The length of a row with a lane for each vertex and one for none. An odd number of blocks spreads a column over the cache.
    /// </summary>
    public int StrideOf<T>() => (((VertexCount / Block.Length<T>()) + 1) | 1) * Block.Length<T>();

    public ReadOnlySpan<int> WeightsOf(int vertex) => Weights.AsSpan(Edges.FirstArcOf(vertex), Edges.NeighboursOf(vertex).Length);

    /// <summary>The weight between any two vertices, if <see cref="HasMatrix"/>. Its first user builds it.</summary>
    public AlignedArray<T> MatrixOf<T>()
        where T : unmanaged => ((Lazy<AlignedArray<T>>)(typeof(T) == typeof(byte) ? (object)_narrowMatrix : _wideMatrix)).Value;

    private static bool IsDiagonal(BitTable table)
    {
        for (int row = 0; row < table.Sizes[0]; row++)
        {
            if (!table.Forward[row, row])
            {
                return false;
            }
        }

        return table.Forward.Words.Sum(BitOperations.PopCount) == table.Sizes[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FindHeaviestPair()
    {
        long[] sums = new long[VertexCount];
        long heaviest = 0;
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            ReadOnlySpan<int> neighbours = Edges.NeighboursOf(vertex);
            ReadOnlySpan<int> weights = WeightsOf(vertex);
            for (int at = 0; at < neighbours.Length; at++)
            {
                sums[neighbours[at]] += weights[at];
            }

            foreach (int neighbour in neighbours)
            {
                heaviest = Math.Max(heaviest, sums[neighbour]);
                sums[neighbour] = 0;
            }
        }

        return heaviest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AlignedArray<T> BuildMatrix<T>()
        where T : unmanaged, IBinaryInteger<T>
    {
        AlignedArray<T> matrix = new(VertexCount * StrideOf<T>());
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            Span<T> row = matrix.Span[(vertex * StrideOf<T>())..];
            ReadOnlySpan<int> neighbours = Edges.NeighboursOf(vertex);
            ReadOnlySpan<int> weights = WeightsOf(vertex);
            for (int at = 0; at < neighbours.Length; at++)
            {
                row[neighbours[at]] += Lane.Wrap<T>(weights[at]);
            }
        }

        return matrix;
    }
}
