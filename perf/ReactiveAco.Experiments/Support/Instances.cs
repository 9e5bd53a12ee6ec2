using System.Globalization;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Experiments;

/// <summary>A public Max-CSP instance with its best known cost.</summary>
internal sealed record Instance(string File, long Best, int? Colors = null)
{
    private static readonly string[] Clutter = ["_ext.xml", ".gz", ".clq", ".wcsp", ".col", "normalized-", "-ext.xml"];

    public string Name =>
        Clutter.Aggregate(Path.GetFileName(File), (name, part) => name.Replace(part, "")) + (Colors is null ? "" : $"/{Colors}");

    public CspModel Load() => CspFile.Read(Instances.PathOf(File), new CspReadOptions { Colors = Colors });
}

/// <summary>The sets of public instances that the studies use.</summary>
internal static class Instances
{
    public static IReadOnlyList<Instance> Paper { get; } =
    [
        new("graphs/brock400_1.clq.gz", 373),
        new("graphs/brock400_2.clq.gz", 371),
        new("graphs/MANN_a27.clq.gz", 252),
        new("graphs/san400_0.5_1.clq.gz", 387),
        new("paper/rand-2-40-16-250-350-30_ext.xml.gz", 1),
        new("paper/rand-2-40-25-180-500-0_ext.xml.gz", 1),
        new("paper/rand-2-40-40-135-650-10_ext.xml.gz", 1),
        new("paper/rand-2-40-40-135-650-22_ext.xml.gz", 1),
    ];

    /// <summary>The rows of the paper's table 5 that can be rebuilt, with the sum that its DPL reached.</summary>
    public static IReadOnlyList<(string Row, long PapersSum, Instance[] Members)> TableFive { get; } =
    [
        ("brock", 1111, [new("graphs/brock200_1.clq.gz", 179), new("graphs/brock200_2.clq", 188), Paper[0], Paper[1]]),
        ("hamming", 460,
        [
            new("graphs/hamming6-2.clq", 32),
            new("graphs/hamming6-4.clq", 60),
            new("graphs/hamming8-2.clq.gz", 128),
            new("graphs/hamming8-4.clq.gz", 240),
        ]),
        ("mann", 283, [new("graphs/MANN_a9.clq", 29), Paper[2]]),
        ("p-hat", 1472,
            [new("graphs/p_hat300-1.clq.gz", 292), new("graphs/p_hat500-1.clq.gz", 491), new("graphs/p_hat700-1.clq.gz", 689)]),
        ("san", 687, [new("graphs/san200_0.7_1.clq.gz", 170), new("graphs/san200_0.9_1.clq.gz", 130), Paper[3]]),
        ("sanr", 182, [new("graphs/sanr200_0.7.clq.gz", 182)]),
        ("dsjc", 19, [new("xcsp2/normalized-dsjc-125-1-4-ext.xml", 19)]),
        ("le", 2869, [new("graphs/le450_5a.col", 1973, 2), new("graphs/le450_5a.col", 896, 3)]),
    ];

    public static Instance Coloring { get; } = new("graphs/le450_15c.col.gz", 0, 15);

    public static IReadOnlyList<Instance> Weighted { get; } =
    [
        new("wcsp/CELAR6-SUB0.wcsp.gz", 159),
        new("wcsp/CELAR6-SUB1.wcsp.gz", 2669),
        new("wcsp/404.wcsp", 114),
        new("wcsp/cap131.wcsp", 7934385),
        new("wcsp/pedigree1.wcsp", 76911689),
        new("wcsp/warehouse.wcsp", 328),
        new("wcsp/505.wcsp", 21253),
        new("wcsp/scen06.wcsp.gz", 3389),
        new("wcsp/scen07.wcsp.gz", 343592),
    ];

    public static IEnumerable<Instance> SatisfiableRandom => KnownOptima()
        .Where(entry => entry.Key.StartsWith("random/", StringComparison.Ordinal) && entry.Value == 0)
        .Select(entry => new Instance(entry.Key, 0));

    public static string PathOf(string file)
    {
        string root = Environment.GetEnvironmentVariable("REACTIVEACO_DATA")
            ?? throw new ArgumentException("Set REACTIVEACO_DATA to the folder of public instances.");
        return Path.Combine(root, file);
    }

    /// <summary>The second column of the data's INDEX.tsv, by file.</summary>
    public static Dictionary<string, string> Index() =>
        File.ReadLines(PathOf("INDEX.tsv")).Skip(1).Select(line => line.Split('\t')).ToDictionary(cells => cells[0], cells => cells[1]);

    /// <summary>The files of the folder <c>benchmarks</c> beside the data, with what its INDEX.tsv knows of each.</summary>
    public static IEnumerable<(string Name, string Known)> Benchmarks() =>
        File.ReadLines(PathOf("../benchmarks/INDEX.tsv")).Skip(1).Select(line => line.Split('\t')).Select(cells => (cells[0], cells[2]));

    public static Dictionary<string, long> KnownOptima() => Index()
        .Where(entry => long.TryParse(entry.Value, CultureInfo.InvariantCulture, out _))
        .ToDictionary(entry => entry.Key, entry => long.Parse(entry.Value, CultureInfo.InvariantCulture));
}
