using ReactiveAco.MaxCsp;
using ReactiveAco.Samples;
using ReactiveAco.Tsp;

namespace ReactiveAco.Experiments;

/// <summary>An instance for the studies that compare variants family by family.</summary>
/// <param name="Family">Its kind of problem.</param>
/// <param name="Name">Its name within that. A star marks those that the defaults were tuned on.</param>
/// <param name="Best">The best known cost. Without one, gaps are to the best of all runs.</param>
/// <param name="Load">Makes the problem, and its control if it has one.</param>
internal sealed record Case(string Family, string Name, double? Best, Func<(IConstructionProblem Problem, PlainAnnealer? Control)> Load)
{
    public string Id => $"{Family}/{Name}";
}

/// <summary>The sets of cases. Public files come from the folder <c>benchmarks</c> beside REACTIVEACO_DATA.</summary>
internal static class Cases
{
    private static readonly (string, double)[] QapFiles = [("tai50a*", 4938796), ("tai50b*", 458821517), ("sko49", 23386)];

    /// <summary>With only rules, a heuristic and a cost.</summary>
    public static Case[] Plain { get; } =
    [
        .. Family("qap", name => With(new PlainQap(ReadQap(name))), QapFiles),
        .. Family(
            "cvrp", name => With(new GiantTour(ReadRouting(name))), ("A-n32-k5", 784), ("A-n80-k10*", 1763), ("X-n101-k25", 27591)),
        .. Family(
            "job-shop", name => With(PublicJobShop.Read(PathOf($"job-shop/{name}"))), ("ft10", 930), ("la21*", 1046), ("ta01*", 1231)),
        .. Family(
            "flow-shop",
            name => With(FlowShop.Read(PathOf($"flow-shop/{name}_0.fsp"))),
            ("tai20_5", 1278),
            ("tai50_10*", 2991),
            ("tai50_20", 3850)),
        .. Assignments("assignment", isGraded: false),
        .. Assignments("graded-assignment", isGraded: true),
        .. Generated("set-cover", size => SetCover.Generate(100 * size, 400 * size, size), "400*", "800"),
        .. Generated("tardiness", size => Tardiness.Generate(60 * size, size), "60*", "120"),
        .. Generated("machines", size => UnrelatedMachines.Generate(100 * size, 10, size), "100*", "200"),
        .. Generated("clustering", size => Clustering.Generate(150 * size, 4, size), "150*", "300"),
        .. Generated("medians", size => Medians.Generate(200 * size, 20, size), "200*", "400"),
        .. Generated("time-windows", size => TimeWindows.Generate(60 * size, size), "60*", "120"),
        .. Generated("exams", size => Exams.Generate(100 * size, 12, size), "100*", "200"),
        .. Generated("ranking", size => LinearOrdering.Generate(60 * size, size), "60", "120*"),
        .. Generated("bisection", size => Bisection.Generate(250 * size, size), "250", "500*"),
        .. Generated("bin-packing", size => BinPacking.Generate(60 * size, size), "60", "120"),
        .. Generated("diversity", size => Diversity.Generate(250 * size, 25 * size, size), "250", "500"),
        .. Generated("arrangement", size => Arrangement.Generate(80 * size, size), "80", "160"),
    ];

    /// <summary>With the price of a swap.</summary>
    public static Case[] Priced { get; } = Family("priced-qap", name => (new QapProblem(ReadQap(name)), null), QapFiles);

    public static Case[] Lists { get; } = Family(
        "lists",
        name => ReadRouting(name) is var data ? (new RoutingProblem(data, data.AmpleFleet), null) : default,
        ("X-n101-k25", 27591),
        ("X-n200-k36*", 58578),
        ("X-n303-k21", 21736),
        ("X-n401-k29*", 66154),
        ("X-n502-k39", 69226));

    /// <summary>Instances of the plug-ins that are hard enough for a variant to show.</summary>
    public static Case[] PlugIns { get; } =
    [
        .. Family("clique", name => Constraints($"clique/{name}.clq.gz"), ("brock800_2", 776), ("C500.9", 443)),
        new("coloring", "DSJC250.5", null, () => Constraints("coloring/DSJC250.5.col.gz", colors: 27)),
        new("coloring", "le450_25c", null, () => Constraints("coloring/le450_25c.col.gz", colors: 25)),
        .. Family("wcsp", name => Constraints($"wcsp/{name}.wcsp.gz"), ("spot5-1405", 459415), ("spot5-1506", 354517)),
        .. Family("frequencies", name => FromData($"wcsp/{name}.wcsp.gz"), ("scen06", 3389), ("scen07", 343592)),
        .. Family("maxsat", name => Constraints($"maxsat/{name}.wcnf.gz"), ("setcover-sts-data.405", 336), ("scpcyc10", 1816)),
        .. Family(
            "tsp",
            name => (new TspProblem(TsplibFile.Read(PathOf($"tsp/{name}"))), null),
            ("pcb3038.tsp", 137694),
            ("fl3795.tsp.gz", 28772)),
    ];

    public static Case[] All { get; } = [.. Plain, .. Priced, .. Lists, .. PlugIns];

    private static string PathOf(string file) => Instances.PathOf(Path.Combine("..", "benchmarks", file));

    private static QapInstance ReadQap(string name) => QapInstance.Read(PathOf($"qap/{name}.dat"));

    private static RoutingInstance ReadRouting(string name) => CvrpLibReader.Read(PathOf($"cvrp/{name}.vrp"));

    private static (IConstructionProblem, PlainAnnealer?) With(IControlled kind) => (kind.Problem, kind.Control);

    private static (IConstructionProblem, PlainAnnealer?) Constraints(string file, int? colors = null) =>
        (new MaxCspProblem(CspFile.Read(PathOf(file), new CspReadOptions { Colors = colors })), null);

    private static (IConstructionProblem, PlainAnnealer?) FromData(string file) =>
        (new MaxCspProblem(CspFile.Read(Instances.PathOf(file))), null);

    private static Case[] Assignments(string family, bool isGraded) => Family(
        family,
        name => With(CapacitatedAssignment.Read(PathOf($"assignment/{name}"), isGraded)),
        ("c05100", 1931),
        ("c10100", 1402),
        ("d05100*", 6353));

    private static Case[] Family(
        string family, Func<string, (IConstructionProblem, PlainAnnealer?)> load, params (string Name, double Best)[] members) =>
        Array.ConvertAll(members, member => new Case(family, member.Name, member.Best, () => load(member.Name.TrimEnd('*'))));

    private static Case[] Generated(string family, Func<int, IControlled> generate, params string[] names) =>
        [.. names.Select((name, index) => new Case(family, name, null, () => With(generate(index + 1))))];
}
