using MathNet.Numerics.Statistics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Experiments;

/// <summary>Reruns the paper's experiment: its tables 2 to 5. A run ends after 10,000 cycles or at the optimum.</summary>
internal sealed class PaperStudy(Arguments arguments)
{
    private const int Dpl = 3;

    private static readonly IReadOnlyList<string> Variants = ["Tuned", "Static", "GPL", "DPL"];

    // For each instance: the α and β of Tuned, then the paper's mean cost and mean cycles for each variant.
    private static readonly IReadOnlyList<(int Alpha, int Beta, double[] Costs, int[] Cycles)> Published =
    [
        (1, 6, [374.84, 374.92, 374.00, 374.00], [44, 30, 2717, 2501]),
        (1, 5, [373.12, 374.68, 371.32, 371.48], [2247, 323, 2668, 3322]),
        (1, 6, [253.88, 254.62, 253.74, 253.96], [2193, 1146, 2714, 2204]),
        (1, 8, [387.20, 388.04, 387.00, 387.00], [710, 347, 316, 112]),
        (2, 8, [1.00, 1.00, 1.02, 1.00], [394, 394, 379, 412]),
        (2, 6, [1.02, 1.02, 1.04, 1.00], [476, 606, 507, 579]),
        (1, 6, [1.00, 1.12, 1.66, 1.48], [2436, 1092, 736, 1557]),
        (1, 5, [1.00, 1.08, 1.12, 1.08], [1944, 884, 1302, 1977]),
    ];

    private readonly RunLog _log = new(arguments.Text("log"));
    private readonly int _runs = arguments.Number("seeds", 20);
    private readonly int[] _selected =
        [.. Enumerable.Range(0, Instances.Paper.Count).Where(index => arguments.Selects(Instances.Paper[index].Name))];

    public static void Run(Arguments arguments) => new PaperStudy(arguments).Print();

    private static ColonySettings SettingsOf(int instance, int variant) => variant switch
    {
        0 => Fixed(Published[instance].Alpha, Published[instance].Beta),
        1 => Fixed(2, 8),
        2 => ColonySettings.Paper with { Alpha = TrailLearner.Gpl(0, 1, 2), Beta = TrailLearner.Gpl(0, 1, 2, 3, 4, 5, 6, 7, 8) },
        _ => ColonySettings.Paper,
    };

    private static ColonySettings Fixed(int alpha, int beta) =>
        ColonySettings.Paper with { Alpha = new StaticLearner(alpha), Beta = new StaticLearner(beta) };

    private void Print()
    {
        PrintByVariant(CostCell);
        PrintByVariant(CycleCell);
        Table.Header(["Pair", .. _selected.Select(index => $"{index + 1}")]);
        foreach ((int first, int second) in (ReadOnlySpan<(int, int)>)[(3, 2), (3, 1), (3, 0), (2, 1), (2, 0), (1, 0)])
        {
            IEnumerable<string> tests = _selected.Select(index => Significance.Compare(CostsOf(index, first), CostsOf(index, second)));
            Table.Row([$"{Variants[first]} / {Variants[second]}", .. tests]);
        }

        Table.Header("Row", "Best known sum", "The paper's DPL", "Our DPL, one run");
        foreach ((string row, long papersSum, Instance[] members) in Instances.TableFive.Where(row => arguments.Selects($"row-{row.Row}")))
        {
            double ourSum = members.Sum(member => Solve(member, Dpl, ColonySettings.Paper, seed: 1).Cost);
            Table.Row(row, $"{members.Sum(member => member.Best)}", $"{papersSum}", $"{ourSum}");
        }
    }

    private void PrintByVariant(Func<int, int, string> cellOf)
    {
        Table.Header(["Instance", .. Variants]);
        foreach (int index in _selected)
        {
            Table.Row([$"{index + 1} {Instances.Paper[index].Name}", .. Variants.Select((_, variant) => cellOf(index, variant))]);
        }
    }

    private string CostCell(int index, int variant)
    {
        double[] costs = CostsOf(index, variant);
        return $"{costs.Average():F2} ± {costs.StandardDeviation():F2} ({Published[index].Costs[variant]:F2})";
    }

    private string CycleCell(int index, int variant)
    {
        LoggedRun[] runs = RunsOf(index, variant);
        double seconds = runs.Average(run => run.BestSeconds);
        return $"{runs.Average(run => run.BestCycle):F0} ({Published[index].Cycles[variant]}), {seconds:F2} s";
    }

    private double[] CostsOf(int index, int variant) => Array.ConvertAll(RunsOf(index, variant), run => run.Cost);

    private LoggedRun[] RunsOf(int index, int variant) =>
        [.. Enumerable.Range(1, _runs).Select(seed => Solve(Instances.Paper[index], variant, SettingsOf(index, variant), seed))];

    private LoggedRun Solve(Instance instance, int variant, ColonySettings settings, int seed) => _log.Get(
        $"{instance.Name}.{Variants[variant]}.{seed}",
        options => instance.Load().Solve(options with { Settings = settings, MaxCycles = 10_000, Target = instance.Best, Seed = seed }));
}
