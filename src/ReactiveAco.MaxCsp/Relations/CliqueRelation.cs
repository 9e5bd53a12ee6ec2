namespace ReactiveAco.MaxCsp.Relations;

/// <summary>
/// A graph with a position for each vertex, where code 1 chooses the vertex. The cost is the number of chosen pairs with no edge.
/// It keeps only the edges, however many pairs have none.
/// </summary>
/// <param name="starts">Where each vertex's neighbours start, and where the last one's end.</param>
/// <param name="neighbours">Each vertex's neighbours in ascending order, without itself.</param>
/// <param name="weights">What each vertex is worth.</param>
internal sealed class CliqueRelation(int[] starts, int[] neighbours, long[] weights) : Relation
{
    /// <summary>What each of <see cref="PairTerms"/> takes once it is compiled: the term, its piece and its two arcs.</summary>
    public const double BytesPerPairTerm = 440;

    public override bool IsRule => false;

    public int VertexCount => weights.Length;

    public long EdgeCount => neighbours.Length / 2;

    /// <summary>The number of pairs with no edge.</summary>
    public long StrangerCount => (VertexCount * (VertexCount - 1L) / 2) - EdgeCount;

    public ReadOnlySpan<int> NeighboursOf(int vertex) => neighbours.AsSpan(starts[vertex], starts[vertex + 1] - starts[vertex]);

    public bool AreJoined(int vertex, int other) => NeighboursOf(vertex).BinarySearch(other) >= 0;

    public long WeightOf(int vertex) => weights[vertex];

    public override long Cost(ReadOnlySpan<int> codes)
    {
        long chosen = 0;
        long edgeEnds = 0;
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            if (codes[vertex] == 1)
            {
                chosen++;
                edgeEnds += CountChosenNeighbours(vertex, codes);
            }
        }

        return ((chosen * (chosen - 1)) - edgeEnds) / 2;
    }

    /// <summary>The same cost as one term for each pair with no edge.</summary>
    public IEnumerable<Term> PairTerms(long weight, CancellationToken cancellationToken)
    {
        TableRelation notBoth = new(2, [1, 1], listedCost: 1, defaultCost: 0);
        for (int low = 0; low < VertexCount; low++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int next = starts[low] + ~NeighboursOf(low).BinarySearch(low);
            for (int high = low + 1; high < VertexCount; high++)
            {
                if (next < starts[low + 1] && neighbours[next] == high)
                {
                    next++;
                }
                else
                {
                    yield return new Term([low, high], notBoth, weight);
                }
            }
        }
    }

    /// <summary>Two chosen vertices with no edge; null if the chosen ones are a clique.</summary>
    public int[]? FindStrangers(ReadOnlySpan<int> codes)
    {
        List<int> chosen = ChosenIn(codes);
        foreach (int vertex in chosen)
        {
            if (CountChosenNeighbours(vertex, codes) < chosen.Count - 1)
            {
                return [vertex, chosen.Find(other => other != vertex && !AreJoined(vertex, other))];
            }
        }

        return null;
    }

    /// <summary>
    /// Drops chosen vertices until the rest are a clique, keeping the best joined and then the heaviest. Each dropped vertex
    /// had no edge to one that is kept, so the cost does not rise if such a pair costs as much as any vertex is worth.
    /// </summary>
    public void Repair(Span<int> codes)
    {
        List<(int Joins, long Weight, int Vertex)> ranked = [];
        foreach (int vertex in ChosenIn(codes))
        {
            ranked.Add((-CountChosenNeighbours(vertex, codes), -weights[vertex], vertex));
        }

        ranked.Sort();
        codes[..VertexCount].Clear();
        int kept = 0;
        foreach ((_, _, int vertex) in ranked)
        {
            if (CountChosenNeighbours(vertex, codes) == kept)
            {
                codes[vertex] = 1;
                kept++;
            }
        }
    }

    public int CountChosenNeighbours(int vertex, ReadOnlySpan<int> codes)
    {
        int count = 0;
        foreach (int neighbour in NeighboursOf(vertex))
        {
            count += codes[neighbour];
        }

        return count;
    }

    private List<int> ChosenIn(ReadOnlySpan<int> codes)
    {
        List<int> chosen = [];
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            if (codes[vertex] == 1)
            {
                chosen.Add(vertex);
            }
        }

        return chosen;
    }
}
