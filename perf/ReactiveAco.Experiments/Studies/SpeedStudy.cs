using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Experiments;

/// <summary>
/// Ants per second under the paper's settings, side by side with a plain C solver. "baseline" names that program, which is
/// called as FILE.wcsp dpl SEED CYCLES TARGET PATIENCE and ends its output with its ants per second.
/// </summary>
internal static class SpeedStudy
{
    private const int Repeats = 3;

    public static void Run(Arguments arguments)
    {
        string? baseline = arguments.Text("baseline");
        int cycles = arguments.Number("cycles", 300);
        ColonySettings full = ColonySettings.Paper;
        ColonySettings bare = full with { LocalSearches = [] };
        ColonySettings fixedBare = bare with { Alpha = new StaticLearner(2), Beta = new StaticLearner(8) };
        Table.Header(
            "Instance", "Ants/s", "× baseline", "Ants/s, no local search", "× baseline",
            "Two threads ÷ one", "DPL ÷ Static, time per ant");
        List<double[]> rows = [];
        foreach (Instance instance in Instances.Paper.Where(instance => arguments.Selects(instance.Name)))
        {
            CspModel model = instance.Load();
            MaxCspProblem problem = new(model);
            double one = Rate(problem, full, 1, cycles);
            double two = Rate(problem, full, 2, cycles);
            double building = Rate(problem, bare, 1, cycles);
            double plain = BaselineRate(baseline, model, cycles, patience: 10);
            double plainBuilding = BaselineRate(baseline, model, cycles, patience: 0);
            double fixedBuilding = Rate(problem, fixedBare, 1, cycles);
            rows.Add([one, one / plain, building, building / plainBuilding, two / one, fixedBuilding / building]);
            Print(instance.Name, rows[^1]);
        }

        Print("Geometric mean", [.. rows[0].Select((_, column) => rows.Select(row => row[column]).GeometricMean())]);
    }

    private static void Print(string name, double[] row) =>
        Table.Row([name, .. row.Select(figure => figure > 1000 ? $"{figure:N0}" : $"{figure:F2}")]);

    private static double Rate(MaxCspProblem problem, ColonySettings settings, int threads, int cycles) => Enumerable.Range(1, Repeats)
        .Select(seed => new SolveOptions { Settings = settings, Threads = threads, MaxCycles = cycles, Seed = seed })
        .Select(options => Colony.Solve(problem, options).Status)
        .Select(status => status.Ants / status.Elapsed.TotalSeconds).Median();

    private static double BaselineRate(string? program, CspModel model, int cycles, int patience)
    {
        if (program is null)
        {
            return double.NaN;
        }

        string file = Path.GetTempFileName();
        try
        {
            using (StreamWriter writer = File.CreateText(file))
            {
                CspFile.WriteWcsp(model, writer);
            }

            return Enumerable.Range(1, Repeats).Select(seed =>
            {
                string[] arguments = [file, "dpl", $"{seed}", $"{cycles}", "0", $"{patience}"];
                using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
                return double.Parse(process.StandardOutput.ReadToEnd().Split(' ')[^1], CultureInfo.InvariantCulture);
            }).Median();
        }
        finally
        {
            File.Delete(file);
        }
    }
}
