using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;

/// <summary>The searches that a model gets if it asks for an independent set.</summary>
internal static class SetSearches
{
    // With worths of many sizes the general searches do well too.
    private const double WeightForEqualWorths = 24;
    private const double WeightForOtherWorths = 4;
    private const int Walks = 2;

    // In a sparser graph the sets are large, and an adjacency matrix wasteful.
    private const double LeastDensityOfMatrix = 1.0 / 32;

    // In a larger graph, penalties are ever less likely to lead into a hidden set.
    private const double MostVerticesForPenalties = 1000;
    private const int BytesPerVertex = 48;

    /// <exception cref="InsufficientMemoryException">Their tables cannot fit.</exception>
    public static LocalSearch[] OfferFor(CompiledModel model, Footprint footprint, CancellationToken cancellationToken)
    {
        SolutionCodec codec = new(model);
        if (!codec.IsExact || ConflictGraph.Of(model, cancellationToken) is not { } graph)
        {
            return [];
        }

        int vertices = graph.VertexCount;
        int arcs = graph.Edges.Heads.Length;
        bool hasMatrix = graph.IsUnweighted && graph.Edges.Density >= LeastDensityOfMatrix && vertices <= PairGraph.MostVerticesOfMatrix;

        // A walk's weights are copied at each cycle's start, into a stream that may be twice as long.
        double shared = arcs * ((PairGraph.BytesPerEdge / 2.0) + (3 * Walks * sizeof(int)));
        shared += hasMatrix ? (double)vertices * VertexPenalties.StrideOf(graph) : 0;
        footprint.Add(MemoryUse.Constraints, 0, shared, each: (double)BytesPerVertex * vertices);
        footprint.Require();

        LocalSearch weighting = new("edge-weights", _ => new EdgeWeighting(graph, codec))
        {
            CreateMemory = () => new WeightingMemory(vertices, arcs),
            MemoryCount = Walks,
            Weight = graph.IsUnweighted ? WeightForEqualWorths : WeightForOtherWorths,
            MaxEffort = 1,
            IsExtra = true,
        };
        return hasMatrix ? [weighting, OfferPenalties(graph, codec)] : [weighting];
    }

    private static LocalSearch OfferPenalties(ConflictGraph graph, SolutionCodec codec)
    {
        Lazy<AlignedArray<byte>> matrix = new(() => VertexPenalties.MatrixOf(graph));
        double fit = Math.Min(1, MostVerticesForPenalties / graph.VertexCount);
        return new LocalSearch("vertex-penalties", _ => new VertexPenalties(graph, codec, matrix))
        {
            Weight = WeightForEqualWorths * fit * fit,
            MaxEffort = 16,
            IsExtra = true,
        };
    }
}
