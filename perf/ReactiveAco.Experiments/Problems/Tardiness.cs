namespace ReactiveAco.Experiments;

/// <summary>
/// One machine with set-up times between jobs, and a weighted cost for lateness. The state is the time and the cost so far.
/// </summary>
internal sealed class Tardiness(int[] hours, int[] dues, int[] weights, int[][] setUps)
    : OrderingProblem(hours.Length, stateSize: 2), IControlled
{
    public PlainAnnealer Control => PlainAnnealer.ForOrder(Enumerable.Range(0, hours.Length), [MoveKind.Swap, MoveKind.Shift], CostOf);

    public static Tardiness Generate(int jobs, int seed)
    {
        Random random = new(seed);
        int[] Draw(int least, int most) => [.. Enumerable.Range(0, jobs).Select(_ => random.Next(least, most + 1))];
        return new Tardiness(
            Draw(50, 150), Draw(20 * jobs, 90 * jobs), Draw(1, 9), [.. Enumerable.Range(0, jobs).Select(_ => Draw(0, 50))]);
    }

    protected override double Heuristic(PartialSolution soFar, int choice) =>
        weights[choice] / (Math.Max(EndOf(soFar, choice), dues[choice]) - soFar.State[0]);

    protected override void Apply(PartialSolution soFar, int choice)
    {
        soFar.State[0] = EndOf(soFar, choice);
        soFar.State[1] += weights[choice] * Math.Max(0, soFar.State[0] - dues[choice]);
    }

    protected override Cost CostOf(PartialSolution solution) => (long)solution.State[1];

    private double EndOf(PartialSolution soFar, int job) =>
        soFar.State[0] + hours[job] + (soFar.Count == 0 ? 0 : setUps[soFar.Choices[^1]][job]);

    private long CostOf(int[] order)
    {
        long cost = 0;
        int time = 0;
        for (int at = 0; at < order.Length; at++)
        {
            int job = order[at];
            time += hours[job] + (at == 0 ? 0 : setUps[order[at - 1]][job]);
            cost += weights[job] * Math.Max(0, time - dues[job]);
        }

        return cost;
    }
}
