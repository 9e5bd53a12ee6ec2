namespace ReactiveAco.Experiments;

/// <summary>Ranks items so that the preferences that the ranking goes against weigh least. It is given by its cost alone.</summary>
internal sealed class LinearOrdering(int[][] preferences) : IControlled
{
    public ChoiceProblem Problem => OrderingProblem.FromCost(preferences.Length, order => CostOf(order));

    public PlainAnnealer Control =>
        PlainAnnealer.ForOrder(Enumerable.Range(0, preferences.Length), [MoveKind.Swap, MoveKind.Shift], order => CostOf(order));

    /// <summary>One pair in five has a preference.</summary>
    public static LinearOrdering Generate(int items, int seed)
    {
        Random random = new(seed);
        int[] Row() => [.. Enumerable.Range(0, items).Select(_ => random.Next(5) == 0 ? random.Next(100) : 0)];
        return new LinearOrdering([.. Enumerable.Range(0, items).Select(_ => Row())]);
    }

    private long CostOf(ReadOnlySpan<int> order)
    {
        long cost = 0;
        for (int place = 1; place < order.Length; place++)
        {
            int[] row = preferences[order[place]];
            foreach (int earlier in order[..place])
            {
                cost += row[earlier];
            }
        }

        return cost;
    }
}
