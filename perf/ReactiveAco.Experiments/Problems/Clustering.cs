namespace ReactiveAco.Experiments;

/// <summary>Puts a graph's vertices into groups so that the edges inside the groups weigh least. It is given by its cost alone.</summary>
internal sealed class Clustering(int vertices, int groups, (int From, int To, int Weight)[] edges) : IControlled
{
    public ChoiceProblem Problem => AssignmentProblem.FromCost(vertices, groups, assignment => CostOf(assignment));

    public PlainAnnealer Control => PlainAnnealer.ForAssignment(vertices, groups, assignment => (CostOf(assignment), true));

    public static Clustering Generate(int vertices, int groups, int seed)
    {
        Random random = new(seed);
        (int, int, int) DrawEdge() => (random.Next(vertices), random.Next(vertices), random.Next(1, 100));
        return new Clustering(vertices, groups, [.. Enumerable.Range(0, 3 * groups * vertices).Select(_ => DrawEdge())]);
    }

    private long CostOf(ReadOnlySpan<int> groupOf)
    {
        long cost = 0;
        foreach ((int from, int to, int weight) in edges)
        {
            cost += groupOf[from] == groupOf[to] ? weight : 0;
        }

        return cost;
    }
}
