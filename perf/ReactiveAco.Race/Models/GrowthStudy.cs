using System.Diagnostics;
using ReactiveAco.MaxCsp;
using ReactiveAco.Samples;

namespace ReactiveAco.Race;

/// <summary>
/// Each roster beside one with ten times its nurses and cover. The time runs from building the model to the first feasible roster,
/// and the memory is what is then alive on the heap.
/// </summary>
internal static class GrowthStudy
{
    private const int Factor = 10;
    private const double UsualSeconds = 60;

    public static void Run(Benchmark[] benchmarks, StudySettings settings)
    {
        Console.WriteLine("| Instance | Nurses | Feasible | Time | Memory | Nurses | Feasible | Time | Memory | Time × | Memory × |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|---|");
        foreach (Benchmark benchmark in benchmarks.Where(benchmark => benchmark.Name.StartsWith("roster/", StringComparison.Ordinal)))
        {
            Ward ward = WardReader.Read(benchmark.Path);
            Ward larger = Multiplied(ward);

            // A run that is not counted compiles the code.
            FirstFeasible(larger, settings.OptionsFor(0, UsualSeconds));
            Medians one = Measure(ward, settings);
            Medians ten = Measure(larger, settings);
            string ratios = $"{ten.Seconds / one.Seconds:F1} | {ten.Megabytes / one.Megabytes:F1}";
            Console.WriteLine($"| {benchmark.Name} | {one} | {ten} | {ratios} |");
        }
    }

    private static Ward Multiplied(Ward ward) => ward with
    {
        Nurses = [.. Enumerable.Range(0, Factor).SelectMany(copy => ward.Nurses.Select(nurse => nurse with { Id = $"{nurse.Id}{copy}" }))],
        Covers = Array.ConvertAll(ward.Covers, cover => cover with { Wanted = Factor * cover.Wanted }),
    };

    private static Medians Measure(Ward ward, StudySettings settings)
    {
        FirstFeasibleWatch[] runs = [.. settings.Seeds.Select(seed => FirstFeasible(ward, settings.OptionsFor(seed, UsualSeconds)))];
        return new Medians(
            ward.Nurses.Length,
            runs.Count(run => double.IsFinite(run.Seconds)),
            StudySettings.Median(runs.Select(run => run.Seconds)),
            StudySettings.Median(runs.Select(run => run.Megabytes)));
    }

    private static FirstFeasibleWatch FirstFeasible(Ward ward, SolveOptions options)
    {
        using CancellationTokenSource stop = new();
        FirstFeasibleWatch watch = new(stop);
        new RosterModel(ward).Model.Solve(options with { Progress = watch }, stop.Token);
        return watch;
    }

    private sealed record Medians(int Nurses, int Feasible, double Seconds, double Megabytes)
    {
        public override string ToString() => $"{Nurses} | {Feasible} | {Seconds:F3} s | {Megabytes:F1} MB";
    }

    private sealed class FirstFeasibleWatch(CancellationTokenSource stop) : IProgress<ColonyStatus>
    {
        private readonly long _bytesBefore = GC.GetTotalMemory(forceFullCollection: true);
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public double Seconds { get; private set; } = double.PositiveInfinity;

        public double Megabytes { get; private set; } = double.PositiveInfinity;

        public void Report(ColonyStatus value)
        {
            if (value.BestCost is { IsFeasible: true } && !stop.IsCancellationRequested)
            {
                Seconds = _clock.Elapsed.TotalSeconds;
                Megabytes = (GC.GetTotalMemory(forceFullCollection: true) - _bytesBefore) / 1e6;
                stop.Cancel();
            }
        }
    }
}
