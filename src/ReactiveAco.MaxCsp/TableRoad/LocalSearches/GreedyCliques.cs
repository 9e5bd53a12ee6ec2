using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// For a large sparse graph: grows a clique from one vertex after another, always adding the candidate that keeps the most weight
/// within reach. It looks only at neighbours, where a move on the board passes over every vertex.
/// </summary>
internal sealed class GreedyCliques(CliqueRelation graph) : ILocalSearch
{
    private const int LeastWork = 1 << 22;
    private const int WorkPerEdge = 8;

    // A vertex's weight while it is a candidate, and otherwise 0.
    private readonly long[] _offered = new long[graph.VertexCount];
    private readonly long _totalWeight = Enumerable.Range(0, graph.VertexCount).Sum(graph.WeightOf);
    private readonly List<int> _candidates = [];
    private readonly List<int> _clique = [];
    private long _work;

    /// <summary>This search if the model is nothing but a graph that is kept by its edges; otherwise none.</summary>
    public static LocalSearch[] OfferFor(ModelCore core) =>
        core is { Clique: { } sparse, Terms: [{ Relation: CliqueRelation }, ..] } && core.SolutionLength == sparse.VertexCount
            ? [new("greedy-cliques", _ => new GreedyCliques(sparse))]
            : [];

    public Cost Improve(Ant ant, Cost cost)
    {
        Span<int> solution = CollectionsMarshal.AsSpan(ant.Solution);
        long toBeat = _totalWeight - cost.ToInt64();
        long budget = Math.Max(LeastWork, WorkPerEdge * graph.EdgeCount) * ant.Effort;
        int first = ant.Random.Next(graph.VertexCount);
        bool hasNews = false;
        _work = 0;
        for (int tried = 0; tried < graph.VertexCount && _work < budget && !ant.ShouldStop; tried++)
        {
            long weight = Grow((first + tried) % graph.VertexCount, toBeat, ant);
            if (weight > toBeat)
            {
                toBeat = weight;
                hasNews = true;
                Write(solution);
            }

            if (hasNews && ant.IsReportDue)
            {
                hasNews = false;
                ant.Report(solution);
            }
        }

        ant.AddWork(_work);
        return _totalWeight - toBeat;
    }

    /// <summary>Returns the weight of the clique. It gives up early on one that cannot beat a weight.</summary>
    private long Grow(int seed, long toBeat, Ant ant)
    {
        _clique.Clear();
        _clique.Add(seed);
        _candidates.Clear();
        _candidates.AddRange(graph.NeighboursOf(seed));
        long weight = graph.WeightOf(seed);
        while (_candidates.Count > 0)
        {
            (int next, long reach) = ChooseNext(ant.Random);
            if (weight + reach <= toBeat || ant.ShouldStop)
            {
                break;
            }

            _clique.Add(next);
            weight += graph.WeightOf(next);
            _candidates.RemoveAll(candidate => !graph.AreJoined(next, candidate));
        }

        return weight;
    }

    /// <summary>The candidate that weighs most with its neighbours among the others, and that weight. Ties fall at random.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Vertex, long Reach) ChooseNext(AntRandom random)
    {
        foreach (int candidate in _candidates)
        {
            _offered[candidate] = graph.WeightOf(candidate);
        }

        (int Vertex, long Reach) best = (-1, -1);
        int ties = 0;
        foreach (int candidate in _candidates)
        {
            long reach = _offered[candidate];
            foreach (int neighbour in graph.NeighboursOf(candidate))
            {
                reach += _offered[neighbour];
            }

            _work += 1 + graph.NeighboursOf(candidate).Length;
            if (reach >= best.Reach)
            {
                ties = reach > best.Reach ? 1 : ties + 1;
                best = random.Next(ties) == 0 ? (candidate, reach) : best;
            }
        }

        foreach (int candidate in _candidates)
        {
            _offered[candidate] = 0;
        }

        return best;
    }

    private void Write(Span<int> solution)
    {
        solution.Clear();
        foreach (int vertex in _clique)
        {
            solution[vertex] = 1;
        }

        _work += solution.Length / 8;
    }
}
