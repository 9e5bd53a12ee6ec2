using System.Globalization;
using MathNet.Numerics.Statistics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Experiments;

/// <summary>
/// Which public instances are proved, and when. It fails if a bound passes a known solution. "set" is a comma-separated list of
/// prefixes of the files in the data and in the benchmarks beside it; "listed=0" takes in those without a known value too.
/// "folder" names a folder of other files to take instead.
/// </summary>
internal static class ProofStudy
{
    private const string Unsatisfiable = "unsatisfiable";
    private const string DefaultSet =
        "xcsp3-small/,wcsp/warehouse.wcsp,wcsp/example.wcsp,wcsp/cap131.wcsp,wcsp/pedigree1.wcsp,wcsp/CELAR6-SUB0.wcsp";

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(0.5);

    public static void Run(Arguments arguments)
    {
        Dictionary<string, (int Proved, int All)> totals = [];
        Table.Header("Instance", "Known", "Cost", "Found at (s)", "Bound", "Proved at (s)");
        foreach ((string name, string path, string known) in Selected(arguments))
        {
            string group = known == Unsatisfiable ? Unsatisfiable : Path.GetDirectoryName(name)!;
            bool isProved = Prove(Path.GetFileName(name), CspFile.Read(path), known, arguments);
            (int proved, int all) = totals.GetValueOrDefault(group);
            totals[group] = (proved + (isProved ? 1 : 0), all + 1);
        }

        Table.Header("Group", "Proved");
        foreach ((string group, (int proved, int all)) in totals)
        {
            Table.Row(group, $"{proved} of {all}");
        }
    }

    /// <summary>What the provers cost: the time with them to the cost that the ants reach alone. They get twice the limit.</summary>
    public static void Price(Arguments arguments)
    {
        List<double> ratios = [];
        Table.Header("Instance", "Seed", "Cost", "Alone (s)", "With provers (s)", "Ratio");
        foreach ((string name, string path, _) in Selected(arguments))
        {
            CspModel model = CspFile.Read(path);
            model.Solve(OptionsFor(model, arguments) with { TimeLimit = WarmUp });
            for (int seed = 1; seed <= arguments.Number("seeds", 1); seed++)
            {
                SolveOptions options = OptionsFor(model, arguments) with { Seed = seed };
                CspResult alone = model.Solve(options with { Settings = options.Settings! with { ProofShare = 0 } });
                if (alone.Cost is { } target)
                {
                    CspResult shared = model.Solve(options with { Target = target, TimeLimit = 2 * options.TimeLimit });
                    double before = alone.Status.BestElapsed.TotalSeconds;
                    double after = shared.Status.Elapsed.TotalSeconds;
                    ratios.Add(after / before);
                    Table.Row(Path.GetFileName(name), $"{seed}", $"{target}", $"{before:F2}", $"{after:F2}", $"{ratios[^1]:F2}");
                }
            }
        }

        Table.Header("Runs", "Median ratio", "Geometric mean");
        Table.Row($"{ratios.Count}", $"{ratios.Median():F2}", $"{ratios.GeometricMean():F2}");
    }

    private static IEnumerable<(string Name, string Path, string Known)> Selected(Arguments arguments)
    {
        string[] prefixes = (arguments.Text("set") ?? DefaultSet).Split(',');
        bool needsValue = arguments.Number("listed", 1) == 1;
        IEnumerable<(string Name, string Path, string Known)> files = arguments.Text("folder") is { } folder
            ? Directory.GetFiles(folder).Order().Select(path => (path, path, ""))
            : Listed()
                .Where(file => Array.Exists(prefixes, prefix => file.Name.StartsWith(prefix, StringComparison.Ordinal)))
                .Where(file => !needsValue || file.Known == Unsatisfiable || NumberIn(file.Known) is not null);
        return files.Where(file => arguments.Selects(file.Name));
    }

    private static SolveOptions OptionsFor(CspModel model, Arguments arguments) => new()
    {
        Settings = MaxCspProblem.DefaultSettingsFor(model) with { ProofShare = arguments.Number("share", 0.5) },
        TimeLimit = TimeSpan.FromSeconds(arguments.Number("seconds", 10.0)),
        Threads = arguments.Number("threads", 1),
        Seed = arguments.Number("seed", 1),
    };

    private static IEnumerable<(string Name, string Path, string Known)> Listed()
    {
        foreach ((string name, string known) in Instances.Benchmarks())
        {
            yield return (name, Instances.PathOf($"../benchmarks/{name}"), known);
        }

        foreach ((string name, string known) in Instances.Index())
        {
            yield return (name, Instances.PathOf(name), known == ">=1" ? Unsatisfiable : known);
        }
    }

    private static long? NumberIn(string known) =>
        known == "satisfiable" ? 0 : long.TryParse(known, CultureInfo.InvariantCulture, out long value) ? value : null;

    private static bool Prove(string name, CspModel model, string known, Arguments arguments)
    {
        using CancellationTokenSource shown = new();
        SolveOptions options = OptionsFor(model, arguments) with { Progress = known == Unsatisfiable ? new UntilBound(shown) : null };
        CspResult result = model.Solve(options, shown.Token);
        bool isInfeasible = result.StopReason == StopReason.Infeasible;
        bool isProved = isInfeasible || result.StopReason == StopReason.Optimal || (known == Unsatisfiable && result.Bound?.ToInt64() >= 1);
        long? beyond = (result.Bound?.ToInt64() - NumberIn(known)) * (model.Maximizes ? -1 : 1);
        bool isFalse = beyond > 0 || (isInfeasible && NumberIn(known) is not null)
            || result.Warnings.Any(warning => warning.Contains("prover", StringComparison.Ordinal));
        Environment.ExitCode |= isFalse ? 1 : 0;
        Table.Row(
            name.Replace(".xml.lzma", ""),
            known,
            result.Cost?.ToString() ?? "none",
            $"{result.Status.BestElapsed.TotalSeconds:F2}",
            (isInfeasible ? "infeasible" : result.Bound?.ToString() ?? "-") + (isFalse ? " FALSE" : ""),
            isProved ? $"{result.Status.Elapsed.TotalSeconds:F2}" : "-");
        return isProved;
    }

    /// <summary>An unsatisfiable problem need not be solved as a Max-CSP.</summary>
    private sealed class UntilBound(CancellationTokenSource source) : IProgress<ColonyStatus>
    {
        public void Report(ColonyStatus value)
        {
            if (value.Bound?.ToInt64() >= 1)
            {
                source.Cancel();
            }
        }
    }
}
