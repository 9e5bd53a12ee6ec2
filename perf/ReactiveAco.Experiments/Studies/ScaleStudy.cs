using System.Diagnostics;
using ReactiveAco.MaxCsp;
using ReactiveAco.Tsp;

namespace ReactiveAco.Experiments;

/// <summary>Time and memory on large generated instances. Each case needs a process of its own, since it reports the peak memory.</summary>
internal static class ScaleStudy
{
    private const int Values = 10;

    /// <summary>
    /// Writes a wcsp file with 10 values and 5 binary constraints per variable, each with its own 20 forbidden pairs, then loads and
    /// searches it.
    /// </summary>
    public static void RunSparse(Arguments arguments)
    {
        int count = arguments.Number("variables", 100_000);
        string path = Path.GetTempFileName();
        try
        {
            WriteSparse(path, count);
            Stopwatch clock = Stopwatch.StartNew();
            MaxCspProblem problem = new(CspFile.Read(path));
            double loaded = clock.Elapsed.TotalSeconds;
            FirstAnswer answer = new(clock);
            Colony.Solve(problem, new SolveOptions { MaxCycles = 1, Progress = answer });
            double cycle = clock.Elapsed.TotalSeconds;
            double megabytes = PeakMegabytes();
            Table.Header(
                "Variables", "Loaded", "First answer", "First cycle done", "Peak memory", "Per ant, built", "Per ant, with min-conflicts");
            string built = MillisecondsPerAnt(problem, []);
            string improved = MillisecondsPerAnt(problem, null);
            Table.Row($"{count:N0}", $"{loaded:F1} s", $"{answer.Seconds:F1} s", $"{cycle:F1} s", $"{megabytes:F0} MB", built, improved);
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static void RunCities(Arguments arguments)
    {
        int count = arguments.Number("cities", 100_000);
        Random random = new(1);
        IEnumerable<Point> cities = Enumerable.Range(0, count).Select(_ => new Point(random.NextDouble(), random.NextDouble()));
        SolveResult result = TspInstance.FromCoordinates(cities).Solve();
        double? length = result.Cost?.ToDouble() / Math.Sqrt(count);
        Table.Header("Cities", "Seconds", "Peak memory", "Length ÷ √cities");
        Table.Row($"{count:N0}", $"{result.Status.Elapsed.TotalSeconds:F1}", $"{PeakMegabytes():F0} MB", $"{length:F4}");
    }

    /// <summary>The ants per second of a model of unit binary constraints, alone and with one constraint of another kind added.</summary>
    public static void RunMixed()
    {
        (string Name, Action<CspModel, Variable<int>[]> Add)[] additions =
        [
            ("nothing", (_, _) => { }),
            ("a ternary constraint", (model, x) => model.Prefer(Rule.Where(x[0], x[1], x[2], (a, b, c) => a + b != c))),
            ("a hard constraint", (model, x) => model.Require(Rule.Where(x[0], x[1], (a, b) => a != b))),
            ("a weight of 10^12", (model, x) => model.Prefer(Rule.Where(x[0], x[1], (a, b) => a != b), 1_000_000_000_000)),
        ];
        Table.Header("Added", "Time per ant");
        foreach ((string name, Action<CspModel, Variable<int>[]> add) in additions)
        {
            CspModel model = Instances.Paper[5].Load();
            add(model, [.. model.Variables.Cast<Variable<int>>()]);
            Table.Row(name, MillisecondsPerAnt(new MaxCspProblem(model), null));
        }
    }

    private static string MillisecondsPerAnt(MaxCspProblem problem, string[]? searches)
    {
        ColonySettings settings = ColonySettings.Paper with { LocalSearches = searches };
        using Colony colony = new(problem, new SolveOptions { Threads = 1, Settings = settings });
        colony.Step();
        Stopwatch clock = Stopwatch.StartNew();
        long before = colony.GetStatus().Ants;
        while (clock.Elapsed.TotalSeconds < 1)
        {
            colony.Step();
        }

        return $"{clock.Elapsed.TotalMilliseconds / (colony.GetStatus().Ants - before):G3} ms";
    }

    private static double PeakMegabytes()
    {
        using Process self = Process.GetCurrentProcess();
        return self.PeakWorkingSet64 / 1e6;
    }

    private static void WriteSparse(string path, int count)
    {
        Random random = new(1);
        int[] pairs = [.. Enumerable.Range(0, Values * Values)];
        using StreamWriter writer = File.CreateText(path);
        writer.WriteLine($"sparse {count} {Values} {5 * count} {10 * count}\n{string.Join(' ', Enumerable.Repeat(Values, count))}");
        for (int constraint = 0; constraint < 5 * count; constraint++)
        {
            int x = random.Next(count);
            writer.WriteLine($"2 {x} {(x + 1 + random.Next(count - 1)) % count} 0 20");
            random.Shuffle(pairs);
            foreach (int pair in pairs.AsSpan(0, 20))
            {
                writer.Write([(char)('0' + (pair / Values)), ' ', (char)('0' + (pair % Values)), ' ', '1', '\n']);
            }
        }
    }

    private sealed class FirstAnswer(Stopwatch clock) : IProgress<ColonyStatus>
    {
        public double? Seconds { get; private set; }

        public void Report(ColonyStatus value) => Seconds ??= value.BestCost is null ? null : clock.Elapsed.TotalSeconds;
    }
}
