using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;

/// <summary>
/// A model of yes-or-no choices, where leaving one out costs its worth and choosing two neighbours costs at least the worth of one.
/// So some optimum is a heaviest independent set. Cliques, vertex covers and set packings are of this kind.
/// </summary>
internal sealed class ConflictGraph
{
    private const int Unknown = -1;

    private ConflictGraph(PairGraph edges, int[] chosenValues, long[] worths)
    {
        Edges = edges;
        ChosenValues = chosenValues;
        Worths = worths;
        TotalWorth = worths.Sum();
    }

    public PairGraph Edges { get; }

    /// <summary>The value that puts each variable in the set.</summary>
    public int[] ChosenValues { get; }

    /// <summary>Each is above 0.</summary>
    public long[] Worths { get; }

    public long TotalWorth { get; }

    public int VertexCount => Worths.Length;

    public bool IsUnweighted => !Worths.AsSpan().ContainsAnyExcept(Worths[0]);

    /// <summary>Null if the model is of another kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ConflictGraph? Of(CompiledModel model, CancellationToken cancellationToken)
    {
        if (model.Pieces.Count <= model.Sizes.Length || model.Sizes.AsSpan().ContainsAnyExcept(2))
        {
            return null;
        }

        int[] chosenValues = new int[model.Sizes.Length];
        long[] worths = new long[model.Sizes.Length];
        Array.Fill(chosenValues, Unknown);
        foreach (Piece piece in model.Pieces)
        {
            if (piece is not TablePiece table || (piece.Scope.Length == 1 && !TryAddWorth(table, model.Scale, chosenValues, worths)))
            {
                return null;
            }
        }

        if (chosenValues.Contains(Unknown))
        {
            return null;
        }

        foreach (Piece piece in model.Pieces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (piece.Scope.Length != 1 && !IsEdge((TablePiece)piece, model.Scale, chosenValues, worths))
            {
                return null;
            }
        }

        PairGraph edges = new(model, weights: [], cancellationToken);
        return edges.Heads.Length > 0 ? new ConflictGraph(edges, chosenValues, worths) : null;
    }

    private static bool TryAddWorth(TablePiece piece, CostScale scale, int[] chosenValues, long[] worths)
    {
        int x = piece.Scope[0];
        int chosen = piece.Units(piece.Table.CellAt([1]), scale) == 0 ? 1 : 0;
        bool agrees = chosenValues[x] != 1 - chosen;
        chosenValues[x] = chosen;
        worths[x] += piece.Peak(scale);
        return agrees && !piece.Range.HasForbidden;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsEdge(TablePiece piece, CostScale scale, int[] chosenValues, long[] worths) =>
        piece is { Table: BitTable { Forward: var bits }, Scope: [int x, int y] }
        && ulong.IsPow2(bits.Words[0])
        && bits[chosenValues[x], chosenValues[y]]
        && piece.Peak(scale) >= Math.Min(worths[x], worths[y]);
}
