using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using static ReactiveAco.MaxCsp.TableRoad.Kernels.BlockMath;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;

/// <summary>
/// A coloring, and for each color and vertex the weight of the neighbours that have that color. A move changes two rows.
/// A cell's top bit bars the move, which it does for a vertex's own color and for a while after the vertex has left one.
/// <code>
///           vertices
/// color 0 | 2 0 1 3 ... |
/// color 1 | 1 4 0 2 ... |
/// </code>
/// </summary>
internal sealed class ColorTable<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly ColorGraph _graph;
    private readonly AlignedArray<T> _cells;
    private readonly AlignedArray<T> _matrix;
    private readonly bool _hasMatrix;
    private readonly int _stride;
    private readonly BlockMask[] _hits;
    private readonly int[] _classSizes;
    private readonly int _largestSafeClass;

    public ColorTable(ColorGraph graph)
    {
        _graph = graph;
        _stride = graph.StrideOf<T>();
        _cells = new AlignedArray<T>(graph.Colors * _stride);
        _hasMatrix = graph.HasMatrix;
        _matrix = _hasMatrix ? graph.MatrixOf<T>() : default;
        _hits = new BlockMask[(_stride / Lanes) + 1];
        _classSizes = new int[graph.Colors];
        long mostCost = Lane.Most<T>() / 2;
        _largestSafeClass = graph.Degree <= mostCost ? int.MaxValue : (int)(mostCost / graph.Heaviest);
        Colors = new int[graph.VertexCount + 1];
        Window = new ConflictWindow<T>(_cells, _stride, graph.Colors, Colors);
    }

    /// <summary>Each vertex's color, and a spare.</summary>
    public int[] Colors { get; }

    public ConflictWindow<T> Window { get; }

    /// <summary>The weight of the edges whose ends have the same color.</summary>
    public long Total { get; private set; }

    /// <summary>Whether a color has so many vertices that a cell may have overflowed.</summary>
    public bool IsOverfull { get; private set; }

    /// <summary>The steps taken since <see cref="Load"/>, in vector operations or their like.</summary>
    public long Work { get; private set; }

    private static int Lanes => Block.Length<T>();

    private static T Bar => ConflictWindow<T>.Bar;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<int> colors)
    {
        colors.CopyTo(Colors);
        _cells.Span.Clear();
        Array.Clear(_classSizes);
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            _classSizes[colors[vertex]]++;
            AddNeighbours(vertex, _cells.Span.Slice(colors[vertex] * _stride, _stride));
        }

        IsOverfull = _classSizes.AsSpan().ContainsAnyExceptInRange(0, _largestSafeClass);
        Window.Clear();
        long ends = 0;
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            ref T own = ref _cells.Span[(colors[vertex] * _stride) + vertex];
            ends += Lane.ToCost(own);
            own += Bar;
            if (own != Bar)
            {
                Window.Admit(vertex);
            }
        }

        Total = ends / 2;
        Work = _hasMatrix ? _matrix.Span.Length / Lanes : _graph.Weights.Length;
        Work += (_cells.Span.Length / Lanes) + (8L * colors.Length);
    }

    /// <summary>Lets a vertex return to a color that it has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unbar(int vertex, int color)
    {
        Unsafe.Add(ref _cells.DangerousFirst(), (color * _stride) + vertex) -= Bar;
        Window.Unbar(vertex, color);
    }

    /// <summary>Gives a conflicted vertex a color that is not barred. The one that it leaves stays barred.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int vertex, int to)
    {
        int from = Colors[vertex];
        ref T left = ref Unsafe.Add(ref _cells.DangerousFirst(), from * _stride);
        ref T joined = ref Unsafe.Add(ref _cells.DangerousFirst(), to * _stride);
        Total += Window.Recolor(vertex, to);
        Unsafe.Add(ref joined, vertex) += Bar;
        Colors[vertex] = to;
        _classSizes[from]--;
        _classSizes[to]++;
        IsOverfull |= _classSizes[to] > _largestSafeClass;
        if (_hasMatrix)
        {
            MoveByRow(ref Unsafe.Add(ref _matrix.DangerousFirst(), vertex * _stride), ref left, ref joined, from, to);
        }
        else
        {
            MoveByNeighbours(vertex, ref left, ref joined, from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNeighbours(int vertex, Span<T> row)
    {
        if (_hasMatrix)
        {
            ReadOnlySpan<T> matrixRow = _matrix.Span.Slice(vertex * _stride, _stride);
            for (int at = 0; at < row.Length; at += Lanes)
            {
                (Vector512.Create<T>(row[at..]) + Vector512.Create(matrixRow[at..])).CopyTo(row[at..]);
            }

            return;
        }

        ReadOnlySpan<int> neighbours = _graph.Edges.NeighboursOf(vertex);
        ReadOnlySpan<int> weights = _graph.WeightsOf(vertex);
        for (int at = 0; at < neighbours.Length; at++)
        {
            row[neighbours[at]] += Lane.Wrap<T>(weights[at]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveByRow(ref T weights, ref T left, ref T joined, int from, int to)
    {
        ConflictWindow<T> window = Window;
        window.DangerousNoteNeighbours(ref weights);
        ref T outsiders = ref window.OutsiderColors.DangerousFirst();
        ref BlockMask hits = ref _hits.DangerousGetReference();
        Vector512<T> color = Vector512.Create(Lane.Wrap<T>(to));
        int stride = _stride;
        int count = 0;
        for (int at = 0; at < stride; at += Lanes)
        {
            Vector512<T> row = DangerousLoad(ref weights, at);
            (DangerousLoad(ref left, at) - row).StoreUnsafe(ref left, (uint)at);
            (DangerousLoad(ref joined, at) + row).StoreUnsafe(ref joined, (uint)at);
            Vector512<T> hasColor = Vector512.Equals(DangerousLoad(ref outsiders, at), color);
            ulong clashing = (hasColor & Vector512.GreaterThan(row, Vector512<T>.Zero)).ExtractMostSignificantBits();
            Unsafe.Add(ref hits, count) = new BlockMask(at, clashing);
            count += clashing != 0 ? 1 : 0;
        }

        window.Shift(from, to);
        for (int at = 0; at < count; at++)
        {
            (int start, ulong clashing) = Unsafe.Add(ref hits, at);
            for (; clashing != 0; clashing &= clashing - 1)
            {
                window.Admit(start + BitOperations.TrailingZeroCount(clashing));
            }
        }

        Work += stride / Lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveByNeighbours(int vertex, ref T left, ref T joined, int from, int to)
    {
        ConflictWindow<T> window = Window;
        ReadOnlySpan<int> neighbours = _graph.Edges.NeighboursOf(vertex);
        ReadOnlySpan<int> weights = _graph.WeightsOf(vertex);
        for (int at = 0; at < neighbours.Length; at++)
        {
            T weight = Lane.Wrap<T>(weights[at]);
            Unsafe.Add(ref left, neighbours[at]) -= weight;
            Unsafe.Add(ref joined, neighbours[at]) += weight;
            window.NoteNeighbour(neighbours[at], weight);
        }

        window.Shift(from, to);
        ref T outsiders = ref window.OutsiderColors.DangerousFirst();
        foreach (int neighbour in neighbours)
        {
            if (Unsafe.Add(ref outsiders, neighbour) == Lane.Wrap<T>(to))
            {
                window.Admit(neighbour);
            }
        }

        Work += neighbours.Length;
    }
}
