using MathNet.Numerics.Statistics;
using ReactiveAco.Tsp;

namespace ReactiveAco.Experiments;

/// <summary>The gap to the optimum on TSPLIB, on one thread, with the cities shuffled and the set-up timed.</summary>
internal static class TspStudy
{
    public static void Run(Arguments arguments)
    {
        int seeds = arguments.Number("seeds", 5);
        Table.Header("Instance", "Seconds", "Median gap", "Optimal runs", "Median seconds to the optimum");
        bool IsSelected(string file) => Path.GetExtension(file) is ".tsp" or ".atsp" && arguments.Selects(file);

        foreach ((string file, long optimum) in Instances.KnownOptima().Where(entry => IsSelected(entry.Key)))
        {
            TspInstance instance = Shuffled(file);
            double seconds = arguments.Number("seconds", instance.CityCount <= 200 ? 2.0 : instance.CityCount <= 5000 ? 5 : 10);
            SolveOptions options = new() { Target = optimum, Threads = 1, TimeLimit = TimeSpan.FromSeconds(seconds) };
            Runs runs = Runs.Of(seeds, options, seeded => instance.Solve(seeded));
            double gap = 100 * ((runs.Costs.Median() / optimum) - 1);
            Table.Row(Path.GetFileNameWithoutExtension(file), $"{seconds}", $"{gap:F3}%", $"{runs.Hits}/{seeds}", runs.MedianSeconds);
        }
    }

    /// <summary>Some files list their cities in a good order, which a solver must not profit from.</summary>
    public static TspInstance Shuffled(string file)
    {
        TspInstance instance = TsplibFile.Read(Instances.PathOf(file));
        int[] order = [.. Enumerable.Range(0, instance.CityCount)];
        new Random(1).Shuffle(order);
        if (instance.Metric is { } metric)
        {
            return TspInstance.FromCoordinates(order.Select(city => instance.Coordinates[city]), metric);
        }

        double[,] distances = new double[order.Length, order.Length];
        for (int cell = 0; cell < distances.Length; cell++)
        {
            (int from, int to) = Math.DivRem(cell, order.Length);
            distances[from, to] = instance.Distance(order[from], order[to]);
        }

        return TspInstance.FromMatrix(distances);
    }
}
