using MathNet.Numerics.Statistics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Experiments;

/// <summary>What each part of the default contributes: the whole against no trails, and against each local search alone.</summary>
internal static class AblationStudy
{
    public static void Run(Arguments arguments)
    {
        Instance[] instances =
        [
            Instances.Paper[1],
            Instances.Paper[2],
            Instances.Paper[6],
            Instances.Coloring,
            .. Instances.Weighted.Where(instance => instance.Name is "cap131" or "505" or "scen06" or "scen07"),
        ];
        (Instance Instance, MaxCspProblem Problem)[] cases = [.. instances
            .Where(instance => arguments.Selects(instance.Name))
            .Select(instance => (instance, new MaxCspProblem(instance.Load())))];
        ColonySettings auto = MaxCspProblem.DefaultSettings;
        IEnumerable<string> searchesOfAll = cases
            .Select(entry => ((IConstructionProblem)entry.Problem).LocalSearches.Select(search => search.Name))
            .Aggregate(Enumerable.Intersect);
        (string Name, ColonySettings Settings)[] variants =
        [
            ("auto", auto),
            ("trails off", auto with { Alpha = new StaticLearner(0) }),
            .. searchesOfAll.Select(name => (name, auto with { LocalSearches = [name] })),
        ];
        int seeds = arguments.Number("seeds", 12);
        TimeSpan limit = TimeSpan.FromSeconds(arguments.Number("seconds", 1.5));
        Dictionary<Instance, double[]> autoScores = [];
        Table.Header(["Variant", .. cases.Select(entry => entry.Instance.Name)]);
        foreach ((string name, ColonySettings settings) in variants)
        {
            Table.Row([name, .. cases.Select(entry =>
            {
                SolveOptions options = new() { Settings = settings, Target = entry.Instance.Best, Threads = 1, TimeLimit = limit };
                Runs runs = Runs.Of(seeds, options, seeded => Colony.Solve(entry.Problem, seeded));
                autoScores.TryAdd(entry.Instance, runs.Scores);
                string median = runs.MedianSeconds != "-" ? $"{runs.MedianSeconds} s" : $"+{runs.Costs.Median() - entry.Instance.Best}";
                return $"{median} {Significance.Compare(runs.Scores, autoScores[entry.Instance])}";
            })]);
        }
    }
}
