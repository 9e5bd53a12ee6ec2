using MathNet.Numerics.Statistics;

namespace ReactiveAco.Experiments;

/// <summary>The results of solving one problem with the seeds 1, 2 and so on.</summary>
internal sealed record Runs(SolveResult[] Results)
{
    public double[] Costs => [.. Results.Select(result => result.Cost?.ToDouble() ?? double.PositiveInfinity)];

    public int Hits => Results.Count(HasHit);

    /// <summary>Lower is better: the runs that reach the target rank by their time, and the others after them, by their cost.</summary>
    public double[] Scores =>
        [.. Results.Zip(Costs, (result, cost) => HasHit(result) ? result.Status.BestElapsed.TotalSeconds : 1e9 + cost)];

    /// <summary>The median time to the target, where a miss counts as never.</summary>
    public string MedianSeconds => Scores.Median() is var median and < 1e8 ? $"{median:F2}" : "-";

    /// <summary>Solves as many seeds at once as the cores have room for.</summary>
    public static Runs Of(int seeds, SolveOptions options, Func<SolveOptions, SolveResult> solve)
    {
        SolveResult[] results = new SolveResult[seeds];
        int next = -1;
        void Work()
        {
            for (int run = Interlocked.Increment(ref next); run < seeds; run = Interlocked.Increment(ref next))
            {
                results[run] = solve(options with { Seed = options.Seed + run + 1 });
            }
        }

        Task Start() => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        int workers = Math.Max(1, Environment.ProcessorCount / (options.Threads ?? Environment.ProcessorCount));
        Task.WaitAll([.. Enumerable.Range(0, workers).Select(_ => Start())]);
        return new Runs(results);
    }

    private static bool HasHit(SolveResult result) => result.StopReason is StopReason.Target or StopReason.Optimal;
}
