using System.Globalization;
using MathNet.Numerics.Statistics;
using ReactiveAco.Samples;

namespace ReactiveAco.Experiments;

/// <summary>The knapsack sample's gap to the best known values of mknapcb1, with default options on one thread.</summary>
internal static class KnapsackStudy
{
    public static void Run(Arguments arguments)
    {
        const string File = "knapsack/mknapcb1.txt";
        double[] bests = Array.ConvertAll(Instances.Index()[File].Split(','), word => double.Parse(word, CultureInfo.InvariantCulture));
        double[] gaps = [.. OrLibraryReader.Read(Instances.PathOf(File)).Zip(bests, (instance, best) =>
        {
            SolveOptions options = new() { Target = best, Threads = 1, TimeLimit = TimeSpan.FromSeconds(arguments.Number("seconds", 2.0)) };
            Runs runs = Runs.Of(arguments.Number("seeds", 5), options, seeded => Colony.Solve(new KnapsackProblem(instance), seeded));
            return 100 * (1 - (runs.Costs.Median() / best));
        })];
        Table.Header("Instances", "Mean gap", "Worst gap", "At the best known value");
        Table.Row($"{gaps.Length}", $"{gaps.Average():F3}%", $"{gaps.Max():F3}%", $"{gaps.Count(gap => gap <= 0)}");
    }
}
