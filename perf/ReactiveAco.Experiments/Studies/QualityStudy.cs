using MathNet.Numerics.Statistics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Experiments;

/// <summary>How often and how soon the default options reach the best known costs.</summary>
internal static class QualityStudy
{
    public static void Run(Arguments arguments)
    {
        int seeds = arguments.Number("seeds", 10);
        Instance[] instances =
        [
            .. Instances.Paper,
            .. Instances.TableFive.SelectMany(row => row.Members),
            .. Instances.SatisfiableRandom,
            Instances.Coloring,
            .. Instances.Weighted,
        ];
        TimeSpan limit = TimeSpan.FromSeconds(arguments.Number("seconds", 10.0));
        Table.Header("Instance", "Best known", "Runs that reach it", "Median seconds", "Median cost", "Worst cost");
        foreach (Instance instance in instances.Distinct().Where(instance => arguments.Selects(instance.Name)))
        {
            CspModel model = instance.Load();
            SolveOptions options = new() { Target = instance.Best, Threads = arguments.Number("threads", 2), TimeLimit = limit };
            Runs runs = Runs.Of(seeds, options, seeded => model.Solve(seeded));
            string[] costs = [$"{runs.Costs.Median()}", $"{runs.Costs.Max()}"];
            Table.Row([instance.Name, $"{instance.Best}", $"{runs.Hits}/{seeds}", runs.MedianSeconds, .. costs]);
        }
    }
}
