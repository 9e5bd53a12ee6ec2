namespace ReactiveAco.Experiments;

/// <summary>Opens so many sites that the clients are nearest to them. It is given by its cost alone.</summary>
internal sealed class Medians(int[][] distances, int opened) : IControlled
{
    public ChoiceProblem Problem => SubsetProblem.FromCost(distances.Length, sites => CostOf(sites), chosenCount: opened);

    public PlainAnnealer Control => PlainAnnealer.ForSubset(distances.Length, opened, CostOf);

    /// <summary>Distances are random, which is much harder than on a plane.</summary>
    public static Medians Generate(int sites, int opened, int seed)
    {
        Random random = new(seed);
        return new Medians(
            [.. Enumerable.Range(0, sites).Select(_ => Enumerable.Range(0, sites).Select(_ => random.Next(1000)).ToArray())], opened);
    }

    private long CostOf(ReadOnlySpan<int> sites)
    {
        long cost = 0;
        foreach (int[] client in distances)
        {
            int nearest = int.MaxValue;
            foreach (int site in sites)
            {
                nearest = Math.Min(nearest, client[site]);
            }

            cost += nearest;
        }

        return cost;
    }
}
