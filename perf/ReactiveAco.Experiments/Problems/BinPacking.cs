namespace ReactiveAco.Experiments;

/// <summary>
/// Packs items into bins that come in a few sizes, and pays for the smallest size that holds each bin's load. The state is the loads.
/// </summary>
internal sealed class BinPacking(int[] weights, int bins)
    : AssignmentProblem(Enumerable.Repeat(bins, weights.Length), stateSize: bins), IControlled
{
    private const int Largest = 1000;

    // What the control pays for each unit over the largest size.
    private const int Penalty = 3;

    private readonly int _bins = bins;
    private readonly int[] _prices = [.. Enumerable.Range(0, Largest + 1).Select(PriceOf)];

    public PlainAnnealer Control => PlainAnnealer.ForAssignment(weights.Length, _bins, Score);

    public static BinPacking Generate(int items, int seed)
    {
        Random random = new(seed);
        return new BinPacking([.. Enumerable.Range(0, items).Select(_ => random.Next(150, 600))], bins: items / 2);
    }

    protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.State[choice] + weights[soFar.Count] <= Largest;

    protected override double Heuristic(PartialSolution soFar, int choice) => 1 + soFar.State[choice];

    protected override void Apply(PartialSolution soFar, int choice) => soFar.State[choice] += weights[soFar.Count];

    protected override Cost CostOf(PartialSolution solution)
    {
        long cost = 0;
        foreach (double load in solution.State)
        {
            cost += _prices[(int)load];
        }

        return cost;
    }

    private static int PriceOf(int load) => load switch
    {
        0 => 0,
        <= 500 => 540,
        <= 750 => 780,
        _ => Largest,
    };

    private (long, bool) Score(int[] binOf)
    {
        Span<int> loads = stackalloc int[_bins];
        for (int item = 0; item < binOf.Length; item++)
        {
            loads[binOf[item]] += weights[item];
        }

        long cost = 0;
        long excess = 0;
        foreach (int load in loads)
        {
            cost += _prices[Math.Min(load, Largest)];
            excess += Math.Max(0, load - Largest);
        }

        return (cost + (Penalty * excess), excess == 0);
    }
}
