namespace ReactiveAco.Experiments;

/// <summary>Weighted set cover. The state is a flag for each row, and then the number of rows covered.</summary>
internal sealed class SetCover(int rows, int[][] sets, int[] prices) : SubsetProblem(sets.Length, stateSize: rows + 1), IControlled
{
    /// <summary>The control flips or swaps a flag for each set, and pays the dearest price for a row that is not covered.</summary>
    public PlainAnnealer Control => PlainAnnealer.ForAssignment(sets.Length, 2, Score);

    /// <summary>Each set covers a row with a chance of one in twenty, and costs from 50 to 100.</summary>
    public static SetCover Generate(int rows, int sets, int seed)
    {
        Random random = new(seed);
        int[] RowsOf(int set) => [.. Enumerable.Range(0, rows).Where(row => random.Next(20) == 0 || row == set)];
        return new SetCover(
            rows, [.. Enumerable.Range(0, sets).Select(RowsOf)], [.. Enumerable.Range(0, sets).Select(_ => random.Next(50, 101))]);
    }

    protected override bool IsComplete(PartialSolution soFar) => soFar.State[rows] == rows;

    protected override double Heuristic(PartialSolution soFar, int choice)
    {
        double fresh = 0;
        foreach (int row in sets[choice])
        {
            fresh += 1 - soFar.State[row];
        }

        return fresh / prices[choice];
    }

    protected override void Apply(PartialSolution soFar, int choice)
    {
        foreach (int row in sets[choice])
        {
            soFar.State[rows] += 1 - soFar.State[row];
            soFar.State[row] = 1;
        }
    }

    protected override Cost CostOf(PartialSolution solution)
    {
        long cost = 0;
        foreach (int set in solution.Choices)
        {
            cost += prices[set];
        }

        return cost;
    }

    private (long, bool) Score(int[] flags)
    {
        Span<bool> isCovered = stackalloc bool[rows];
        long cost = 0;
        for (int set = 0; set < flags.Length; set++)
        {
            foreach (int row in flags[set] == 1 ? sets[set] : [])
            {
                isCovered[row] = true;
            }

            cost += flags[set] * prices[set];
        }

        int bare = isCovered.Count(false);
        return (cost + (100L * bare), bare == 0);
    }
}
