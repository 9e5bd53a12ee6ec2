namespace ReactiveAco.Experiments;

/// <summary>
/// The control for a user's own problem. It starts at random, scores every move afresh, and cools geometrically over the time limit
/// from the mean size of 200 random moves to a thousandth of that.
/// </summary>
/// <param name="Start">Makes a random solution.</param>
/// <param name="Move">Makes a random move.</param>
/// <param name="Score">The cost, which is minimized, and whether the solution is feasible.</param>
internal sealed record PlainAnnealer(Func<Random, int[]> Start, Action<int[], Random> Move, Func<int[], (long Cost, bool IsFeasible)> Score)
{
    /// <summary>For an order of some values, with moves of the kinds given.</summary>
    public static PlainAnnealer ForOrder(IEnumerable<int> values, MoveKind[] kinds, Func<int[], long> cost) => new(
        random => Shuffled([.. values], random),
        (order, random) =>
        {
            MoveKind kind = kinds[random.Next(kinds.Length)];
            (int first, int second) = (random.Next(order.Length), random.Next(order.Length));
            (kind == MoveKind.Shift || first < second ? new Move(kind, first, second) : new Move(kind, second, first)).ApplyTo(order);
        },
        order => (cost(order), true));

    /// <summary>For an assignment, with changes and swaps.</summary>
    public static PlainAnnealer ForAssignment(int variables, int values, Func<int[], (long, bool)> score) => new(
        random => [.. Enumerable.Range(0, variables).Select(_ => random.Next(values))],
        (assignment, random) => (random.Next(2) == 0
            ? new Move(MoveKind.Change, random.Next(variables), random.Next(values))
            : new Move(MoveKind.Swap, random.Next(variables), random.Next(variables))).ApplyTo(assignment),
        score);

    /// <summary>For a subset of a given size, with exchanges. The chosen items are the first of an order of all.</summary>
    public static PlainAnnealer ForSubset(int items, int chosen, Func<ReadOnlySpan<int>, long> cost) => new(
        random => Shuffled([.. Enumerable.Range(0, items)], random),
        (order, random) => new Move(MoveKind.Swap, random.Next(chosen), chosen + random.Next(items - chosen)).ApplyTo(order),
        order => (cost(order.AsSpan(0, chosen)), true));

    public static int[] Shuffled(int[] values, Random random)
    {
        random.Shuffle(values);
        return values;
    }

    /// <summary>The best feasible cost, or infinity.</summary>
    public double Run(int seed, TimeSpan limit, TimeProvider clock)
    {
        // A seeded Random has the old, slow generator; the control deserves a fast one.
        Random random = new FastRandom(seed);
        long start = clock.GetTimestamp();
        int[] current = Start(random);
        int[] trial = [.. current];
        long cost = Score(current).Cost;
        double hottest = Enumerable.Range(0, 200).Average(_ => Math.Abs(Score(Moved(current, trial, random)).Cost - cost));
        double best = double.PositiveInfinity;
        for (double progress = 0; progress < 1; progress = clock.GetElapsedTime(start) / limit)
        {
            double temperature = hottest * Math.Pow(0.001, progress);
            for (int step = 0; step < 1000; step++)
            {
                (long trialCost, bool isFeasible) = Score(Moved(current, trial, random));
                if (trialCost <= cost || random.NextDouble() < Math.Exp((cost - trialCost) / temperature))
                {
                    (current, trial, cost) = (trial, current, trialCost);
                    best = isFeasible ? Math.Min(best, cost) : best;
                }
            }
        }

        return best;
    }

    private int[] Moved(int[] current, int[] trial, Random random)
    {
        current.CopyTo(trial, 0);
        Move(trial, random);
        return trial;
    }

    private sealed class FastRandom(int seed) : Random(seed)
    {
        private readonly AntRandom _source = new(seed);

        public override int Next(int maxValue) => _source.Next(maxValue);

        public override double NextDouble() => _source.NextDouble();
    }
}
