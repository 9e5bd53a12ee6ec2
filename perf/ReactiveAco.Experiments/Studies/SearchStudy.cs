using ReactiveAco.MaxCsp;

namespace ReactiveAco.Experiments;

/// <summary>Which local search finds the best solution of a short solve, over the public constraint problems of all three roads.</summary>
internal static class SearchStudy
{
    private const string NoSearch = "A prover, or an ant alone";
    private const int MostExamples = 2;

    public static void Run(Arguments arguments)
    {
        SolveOptions options = new() { Threads = 1, TimeLimit = TimeSpan.FromSeconds(arguments.Number("seconds", 2.0)) };
        Outcome[] outcomes = [.. All().Where(instance => arguments.Selects(instance.File)).Select(instance => Solve(instance, options))];
        Table.Header("Road", "Search", "Offered on", "Found the best on", "Such as");
        foreach (IGrouping<string, Outcome> road in outcomes.GroupBy(outcome => outcome.Road))
        {
            foreach ((string search, int offers) in road.SelectMany(outcome => outcome.Offered.Append(NoSearch)).CountBy(name => name))
            {
                string[] won = [.. road.Where(outcome => outcome.Finder == search).Select(outcome => outcome.Instance)];
                Table.Row(road.Key, search, $"{offers}", $"{won.Length}", string.Join(", ", won.Take(MostExamples)));
            }
        }
    }

    private static IEnumerable<Instance> All()
    {
        string[] families = ["wcsp", "clique", "coloring", "maxsat", "xcsp3-2023"];
        IEnumerable<Instance> benchmarks = Instances.Benchmarks()
            .Where(file => families.Contains(file.Name.Split('/')[0]))
            .Select(file => new Instance($"../benchmarks/{file.Name}", 0, ColorsIn(file.Known)));
        return [.. Instances.Paper, .. Instances.SatisfiableRandom, .. Instances.Weighted, .. benchmarks];
    }

    private static int? ColorsIn(string best) =>
        best.Split(' ') is [_, "with", string count, "colors"] && int.TryParse(count, out int colors) ? colors : null;

    private static Outcome Solve(Instance instance, SolveOptions options)
    {
        WatchedProblem problem = new(new MaxCspProblem(instance.Load()));
        Cost? best = Colony.Solve(problem, options).Status.BestCost;
        string? finder = best is { } cost ? problem.FinderOf(cost) : null;
        return new Outcome(instance.Name, [.. problem.LocalSearches.Select(search => search.Name)], finder ?? NoSearch);
    }

    private sealed record Outcome(string Instance, string[] Offered, string Finder)
    {
        public string Road => Offered.Contains("rebuilding") ? "Structured" : Offered.Contains("clause-weights") ? "Clauses" : "Tables";
    }
}
