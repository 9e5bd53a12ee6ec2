using System.Diagnostics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Race;

/// <summary>ReactiveAco with its default settings on two threads. The clock includes compiling the model.</summary>
internal static class ColonyRacer
{
    public static Trace Run(Heat heat, int seed)
    {
        Recorder recorder = new();
        CspResult result = heat.Model.Solve(new SolveOptions
        {
            TimeLimit = heat.Limit,
            Target = heat.Instance.BestKnown,
            Threads = 2,
            Seed = seed,
            Progress = recorder,
        });
        recorder.Report(result.Status);
        return !result.IsFeasible || heat.Score(result.Solution) == recorder.Trace.Rank.Cost
            ? recorder.Trace
            : throw new InvalidOperationException(
                $"ReactiveAco's answer to {heat.Instance.Name} does not cost the {result.Cost} that it reported.");
    }

    private sealed class Recorder : IProgress<ColonyStatus>
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public Trace Trace { get; } = new("ReactiveAco");

        public void Report(ColonyStatus value) =>
            Trace.Add(value.BestCost is { IsFeasible: true } cost ? cost.ToInt64() : null, _clock.Elapsed);
    }
}
