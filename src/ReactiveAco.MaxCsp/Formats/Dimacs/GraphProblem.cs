using System.Globalization;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Turns a graph into constraints, with one variable for each vertex.</summary>
internal static class GraphProblem
{
    // One constraint for each pair is much the faster to search, so only a graph with very many, and few edges, goes without.
    private const int MostPairsOfSparseGraph = 1 << 21;
    private const int LeastPairsPerEdge = 4;

    // Each move in such a graph passes over all its vertices.
    private const int MostVerticesOfSparseGraph = 1 << 20;

    public static void Add(ModelDraft draft, Graph graph, int? colors)
    {
        draft.Declare(draft.IndexDomain(colors ?? 2), graph.Vertices, ModelDraft.Numbered("v", 1));
        if (colors is int count)
        {
            AddColoring(draft, graph, count);
        }
        else
        {
            AddClique(draft, graph);
        }
    }

    private static void AddColoring(ModelDraft draft, Graph graph, int colors)
    {
        draft.IsSatisfaction = true;
        CheckConstraints(draft, graph.Edges.Count, "edges");
        if (graph.Weights.Count > 0)
        {
            draft.Input.Warn("the vertex weights ('n' lines) are ignored, as a coloring gives each vertex one color", 0);
        }

        int loop = graph.Edges.FindIndex(Graph.IsLoop);
        if (loop >= 0)
        {
            int vertex = Graph.Unpack(graph.Edges[loop]).Low + 1;
            draft.Input.Warn(FormattableString.Invariant($"vertex {vertex} has an edge to itself, which every coloring breaks"), 0);
        }

        int[] equalPairs = new int[2L * colors];
        for (int at = 0; at < equalPairs.Length; at++)
        {
            equalPairs[at] = at / 2;
        }

        TableRelation differ = new(2, equalPairs, listedCost: 1, defaultCost: 0);
        foreach ((int low, int high) in graph.Edges.Select(Graph.Unpack))
        {
            draft.Add(new Term([low, high], differ));
        }
    }

    /// <summary>
    /// Leaving a vertex out costs its weight. Choosing two that have no edge costs more than any vertex is worth, or 1 where all
    /// are worth 1, as in the paper. Either way a set can be cut down to a clique at no cost.
    /// </summary>
    private static void AddClique(ModelDraft draft, Graph graph)
    {
        graph.Edges.RemoveAll(Graph.IsLoop);
        long pairs = (graph.Vertices * (graph.Vertices - 1L) / 2) - graph.Edges.Count;
        bool isSparse = pairs > Math.Max(MostPairsOfSparseGraph, (long)LeastPairsPerEdge * graph.Edges.Count)
            && graph.Vertices <= MostVerticesOfSparseGraph;
        if (isSparse)
        {
            CheckConstraints(draft, graph.Vertices + 1L, "vertices");
        }
        else
        {
            CheckConstraints(draft, graph.Vertices + pairs, "vertices and pairs of them with no edge");
        }

        CliqueRelation clique = ToRelation(graph, draft.Input);
        long pairWeight = graph.Weights.Count == 0 ? 1 : Math.Max(graph.Weights.Values.Max(), 1) + 1;
        if (isSparse)
        {
            draft.Add(new Term([.. Enumerable.Range(0, graph.Vertices)], clique, pairWeight) { Name = "chosen pairs with no edge" }, pairs);
        }
        else
        {
            foreach (Term pair in clique.PairTerms(pairWeight, draft.Input.CancellationToken))
            {
                draft.Add(pair);
            }
        }

        TableRelation chosen = new(1, [0], listedCost: 1, defaultCost: 0);
        for (int vertex = 0; vertex < graph.Vertices; vertex++)
        {
            draft.Add(new Term([vertex], chosen, clique.WeightOf(vertex)));
        }

        draft.Model.Clique = clique;
    }

    private static void CheckConstraints(ModelDraft draft, long count, string things)
    {
        InputReader input = draft.Input;
        double bytes = count * CliqueRelation.BytesPerPairTerm;
        string described = string.Create(CultureInfo.InvariantCulture, $"{things}, which need about {bytes / (1 << 20):N0} MB of memory,");
        input.CheckLimit(count, input.Limits.MaxConstraints, described, nameof(ReadLimits.MaxConstraints));
        input.CheckMemory(bytes, string.Create(CultureInfo.InvariantCulture, $"{count:N0} {things}"));
    }

    private static CliqueRelation ToRelation(Graph graph, InputReader input)
    {
        Grouping ends = new(graph.Vertices);
        foreach (long edge in graph.Edges)
        {
            input.CancellationToken.ThrowIfCancellationRequested();
            (int low, int high) = Graph.Unpack(edge);
            ends.Count(low);
            ends.Count(high);
        }

        // The edges are sorted, so each vertex's neighbours are too.
        int[] neighbours = new int[ends.Close()];
        foreach (long edge in graph.Edges)
        {
            input.CancellationToken.ThrowIfCancellationRequested();
            (int low, int high) = Graph.Unpack(edge);
            neighbours[ends.Place(low)] = high;
            neighbours[ends.Place(high)] = low;
        }

        long[] weights = [.. Enumerable.Range(0, graph.Vertices).Select(vertex => graph.Weights.GetValueOrDefault(vertex, 1))];
        return new CliqueRelation(ends.Starts, neighbours, weights);
    }
}
