namespace ReactiveAco.Experiments;

/// <summary>Puts a graph's vertices in a row so that its edges are shortest in all. It is given by its cost alone.</summary>
internal sealed class Arrangement(int vertices, (int From, int To)[] edges) : IControlled
{
    public ChoiceProblem Problem => OrderingProblem.FromCost(vertices, row => CostOf(row));

    public PlainAnnealer Control =>
        PlainAnnealer.ForOrder(Enumerable.Range(0, vertices), [MoveKind.Swap, MoveKind.Shift], row => CostOf(row));

    public static Arrangement Generate(int vertices, int seed)
    {
        Random random = new(seed);
        (int, int) DrawEdge() => (random.Next(vertices), random.Next(vertices));
        return new Arrangement(vertices, [.. Enumerable.Range(0, 2 * vertices).Select(_ => DrawEdge())]);
    }

    private long CostOf(ReadOnlySpan<int> row)
    {
        Span<int> places = stackalloc int[vertices];
        for (int place = 0; place < row.Length; place++)
        {
            places[row[place]] = place;
        }

        long length = 0;
        foreach ((int from, int to) in edges)
        {
            length += Math.Abs(places[from] - places[to]);
        }

        return length;
    }
}
