namespace ReactiveAco.Experiments;

/// <summary>Chooses so many items that they are least alike, pair by pair. The state is the likeness so far.</summary>
internal sealed class Diversity(int[][] likeness, int chosen) : SubsetProblem(likeness.Length, stateSize: 1), IControlled
{
    public PlainAnnealer Control => PlainAnnealer.ForSubset(likeness.Length, chosen, TotalOf);

    public static Diversity Generate(int items, int chosen, int seed)
    {
        Random random = new(seed);
        int[][] draws = [.. Enumerable.Range(0, items).Select(_ => Enumerable.Range(0, items).Select(_ => random.Next(100)).ToArray())];
        int[] Row(int item) => [.. Enumerable.Range(0, items).Select(other => draws[Math.Min(item, other)][Math.Max(item, other)])];
        return new Diversity([.. Enumerable.Range(0, items).Select(Row)], chosen);
    }

    protected override bool IsComplete(PartialSolution soFar) => soFar.Count == chosen;

    protected override double Heuristic(PartialSolution soFar, int choice) => 1.0 / (1 + Added(soFar.Choices, choice));

    protected override void Apply(PartialSolution soFar, int choice) => soFar.State[0] += Added(soFar.Choices, choice);

    protected override Cost CostOf(PartialSolution solution) => (long)solution.State[0];

    private int Added(ReadOnlySpan<int> earlier, int item)
    {
        int[] row = likeness[item];
        int added = 0;
        foreach (int other in earlier)
        {
            added += row[other];
        }

        return added;
    }

    private long TotalOf(ReadOnlySpan<int> items)
    {
        long total = 0;
        for (int at = 1; at < items.Length; at++)
        {
            total += Added(items[..at], items[at]);
        }

        return total;
    }
}
