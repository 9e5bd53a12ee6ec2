namespace ReactiveAco.Experiments;

/// <summary>Chooses half of a graph's vertices so that the fewest edges lead to the other half. It is given by its cost alone.</summary>
internal sealed class Bisection(int vertices, (int From, int To)[] edges) : IControlled
{
    public ChoiceProblem Problem => SubsetProblem.FromCost(vertices, half => CostOf(half), chosenCount: vertices / 2);

    public PlainAnnealer Control => PlainAnnealer.ForSubset(vertices, vertices / 2, CostOf);

    public static Bisection Generate(int vertices, int seed)
    {
        Random random = new(seed);
        return new Bisection(vertices, [.. Enumerable.Range(0, 3 * vertices).Select(_ => (random.Next(vertices), random.Next(vertices)))]);
    }

    private long CostOf(ReadOnlySpan<int> half)
    {
        Span<byte> sides = stackalloc byte[vertices];
        foreach (int vertex in half)
        {
            sides[vertex] = 1;
        }

        long cut = 0;
        foreach ((int from, int to) in edges)
        {
            cut += sides[from] ^ sides[to];
        }

        return cut;
    }
}
