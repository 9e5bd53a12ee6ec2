namespace ReactiveAco.Experiments;

/// <summary>
/// A tour from and to a depot, the last place, on which each stop has a window and lateness is a violation.
/// The state is the time, the length and the lateness so far.
/// </summary>
internal sealed class TimeWindows(int[][] distances, int[] opens, int[] closes) : OrderingProblem(opens.Length, stateSize: 3), IControlled
{
    // What the control pays for each unit of lateness.
    private const int Penalty = 1;

    public PlainAnnealer Control =>
        PlainAnnealer.ForOrder(Enumerable.Range(0, opens.Length), [MoveKind.Swap, MoveKind.Shift, MoveKind.Reverse], _ => 0) with
        {
            Score = Score,
        };

    /// <summary>The windows lie around the arrivals of a random tour, so that tour is feasible.</summary>
    public static TimeWindows Generate(int stops, int seed)
    {
        const int HalfWidth = 4000;
        Random random = new(seed);
        (int X, int Y)[] places = [.. Enumerable.Range(0, stops + 1).Select(_ => (random.Next(1000), random.Next(1000)))];
        int[][] distances =
            Array.ConvertAll(places, from => Array.ConvertAll(places, to => (int)double.Hypot(from.X - to.X, from.Y - to.Y)));
        int[] opens = new int[stops];
        int[] closes = new int[stops];
        int time = 0;
        int last = stops;
        foreach (int stop in PlainAnnealer.Shuffled([.. Enumerable.Range(0, stops)], random))
        {
            time += distances[last][stop];
            opens[stop] = time - random.Next(HalfWidth);
            closes[stop] = time + random.Next(HalfWidth);
            last = stop;
        }

        return new TimeWindows(distances, opens, closes);
    }

    protected override double Heuristic(PartialSolution soFar, int choice) => 1 / (1 + Math.Max(0, closes[choice] - soFar.State[0]));

    protected override void Apply(PartialSolution soFar, int choice)
    {
        int way = distances[soFar.Count == 0 ? opens.Length : soFar.Choices[^1]][choice];
        soFar.State[0] = Math.Max(soFar.State[0] + way, opens[choice]);
        soFar.State[1] += way;
        soFar.State[2] += Math.Max(0, soFar.State[0] - closes[choice]);
    }

    protected override Cost CostOf(PartialSolution solution) =>
        ((Cost)((long)solution.State[1] + distances[solution.Choices[^1]][^1])).WithViolation(solution.State[2]);

    private (long, bool) Score(int[] tour)
    {
        long length = 0;
        long lateness = 0;
        int time = 0;
        int last = opens.Length;
        foreach (int stop in tour)
        {
            time = Math.Max(time + distances[last][stop], opens[stop]);
            length += distances[last][stop];
            lateness += Math.Max(0, time - closes[stop]);
            last = stop;
        }

        return (length + distances[last][^1] + (Penalty * lateness), lateness == 0);
    }
}
