using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>A vertex for each variable, and for each binary piece an edge, which is an arc in either direction.</summary>
internal sealed class PairGraph
{
    /// <summary>Each of two arcs has a head and a twin.</summary>
    public const int BytesPerEdge = 4 * sizeof(int);

    /// <summary>No larger graph is also kept as an adjacency matrix.</summary>
    public const int MostVerticesOfMatrix = 1 << 14;

    private readonly int[] _starts;

    /// <param name="model">The model.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <param name="weights">If not empty, it receives each arc's highest cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PairGraph(CompiledModel model, Span<int> weights, CancellationToken cancellationToken)
    {
        VertexCount = model.Sizes.Length;
        Grouping groups = new(VertexCount);
        foreach (Piece piece in model.Pieces)
        {
            if (piece.Scope is [int one, int other])
            {
                groups.Count(one);
                groups.Count(other);
            }
        }

        Heads = new int[groups.Close()];
        Twins = new int[Heads.Length];
        foreach (Piece piece in model.Pieces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (piece.Scope is [int one, int other])
            {
                int forward = groups.Place(one);
                int backward = groups.Place(other);
                Heads[forward] = other;
                Heads[backward] = one;
                Twins[forward] = backward;
                Twins[backward] = forward;
                if (!weights.IsEmpty)
                {
                    weights[forward] = weights[backward] = (int)piece.Peak(model.Scale);
                }
            }
        }

        _starts = groups.Starts;
    }

    public int VertexCount { get; }

    /// <summary>The vertex that each arc leads to. Two vertices may have several edges.</summary>
    public int[] Heads { get; }

    /// <summary>Each arc's reverse.</summary>
    public int[] Twins { get; }

    /// <summary>The share of all pairs that have an edge.</summary>
    public double Density => Heads.Length / ((double)VertexCount * VertexCount);

    /// <summary>The arcs that leave a vertex lie from its first to the next vertex's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstArcOf(int vertex) => _starts[vertex];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> NeighboursOf(int vertex) => Heads.AsSpan(_starts[vertex], _starts[vertex + 1] - _starts[vertex]);
}
