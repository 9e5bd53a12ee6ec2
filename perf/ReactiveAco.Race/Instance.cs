using ReactiveAco.MaxCsp;

namespace ReactiveAco.Race;

/// <summary>A public instance and the best cost known for it, at which every solver is stopped.</summary>
internal sealed record Instance(string Name, string File, long BestKnown, int? Colors = null)
{
    public static IReadOnlyList<Instance> All { get; } =
    [
        new("brock400_1", "graphs/brock400_1.clq.gz", 373),
        new("brock400_2", "graphs/brock400_2.clq.gz", 371),
        new("MANN_a27", "graphs/MANN_a27.clq.gz", 252),
        new("san400_0.5_1", "graphs/san400_0.5_1.clq.gz", 387),
        new("rand-2-40-16-250-350-30", "paper/rand-2-40-16-250-350-30_ext.xml.gz", 1),
        new("rand-2-40-25-180-500-0", "paper/rand-2-40-25-180-500-0_ext.xml.gz", 1),
        new("rand-2-40-40-135-650-10", "paper/rand-2-40-40-135-650-10_ext.xml.gz", 1),
        new("rand-2-40-40-135-650-22", "paper/rand-2-40-40-135-650-22_ext.xml.gz", 1),
        new("dsjc-125-1-4", "xcsp2/normalized-dsjc-125-1-4-ext.xml", 19),
        new("le450_5a, 3 colors", "graphs/le450_5a.col", 896, Colors: 3),
        new("le450_15c, 15 colors", "graphs/le450_15c.col.gz", 0, Colors: 15),
        new("CELAR6-SUB1", "wcsp/CELAR6-SUB1.wcsp.gz", 2669),
        new("cap131", "wcsp/cap131.wcsp", 7_934_385),
        new("505", "wcsp/505.wcsp", 21_253),
        new("scen06", "wcsp/scen06.wcsp.gz", 3389),
        new("scen07", "wcsp/scen07.wcsp.gz", 343_592),
    ];

    public Heat Load(string dataFolder, TimeSpan limit)
    {
        string path = Path.Combine(dataFolder, File);
        return new Heat(this, path, CspFile.Read(path, new CspReadOptions { Colors = Colors }), limit);
    }
}

/// <summary>An instance that has been read, and the time that each solver gets for it.</summary>
internal sealed record Heat(Instance Instance, string Path, CspModel Model, TimeSpan Limit)
{
    /// <summary>The cost of a value position for each variable, by the model's own constraints; null if it is infeasible.</summary>
    public long? Score(IEnumerable<int> positions)
    {
        Assignment scored = Model.Evaluate([.. positions.Select((position, x) => Model.Variables[x].ValueAt(position))]);

        // A peer pays for two chosen vertices with no edge. Dropping one gives a clique at no higher cost, so that counts.
        bool isClique = Model.Source?.Format == CspFormat.Graph && Instance.Colors is null;
        return scored.IsFeasible || isClique ? scored.Cost : null;
    }
}
