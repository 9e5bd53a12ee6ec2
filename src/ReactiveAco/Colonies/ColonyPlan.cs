using System.Globalization;

namespace ReactiveAco;

/// <summary>Everything that the course of a search depends on, checked and with the defaults filled in.</summary>
internal sealed record ColonyPlan
{
    // A trail, its logarithm and the diversity gauge's count.
    private const int BytesPerComponent = 9;

    // A solution as built and as improved, each in a list that may be twice as long as needed.
    private const int BytesPerAntAndKey = 16;

    // The ants' logs of a per-decision learner, and its own table.
    private const int BytesPerLoggedDraw = 32;
    private const int BytesPerLearnerKey = 96;

    public ColonyPlan(IConstructionProblem problem, ColonySettings? settings)
    {
        Problem = problem;
        Settings = settings ?? problem.DefaultSettings;
        Settings.Validate();
        if (problem.ComponentCount < 0 || problem.KeyCount < 0)
        {
            throw new InvalidProblemException(
                $"ComponentCount is {problem.ComponentCount} and KeyCount is {problem.KeyCount}; neither may be negative.");
        }

        Searches = Settings.SelectSearches(problem);
        Provers = Settings.SelectProvers(problem);
    }

    public IConstructionProblem Problem { get; }

    public ColonySettings Settings { get; }

    public LocalSearch[] Searches { get; }

    public IReadOnlyList<Prover> Provers { get; }

    public long Seed { get; init; }

    public int Islands { get; init; } = 1;

    public int MigrationInterval { get; init; } = 1;

    /// <summary>How many solutions are wanted beside the best.</summary>
    public int Alternatives { get; init; }

    public double AlternativeDistance { get; init; }

    /// <summary>The most ants of one island that can run at once.</summary>
    public int Lanes => Searches.Length == 0 ? Settings.Ants : Searches.Max(search => search.LanesFor(Settings.Ants));

    /// <summary>The cores that one island keeps busy. A shape's second walk does too little to count.</summary>
    public int BusyLanes => Searches is [{ IsExtra: true, CreateMemory: not null, MemoryCount: not null, PoolSize: 0 }] ? 1 : Lanes;

    public long SeedOf(int island) => island == 0 ? Seed : (long)AntRandom.Mix(AntRandom.Mix((ulong)Seed) + (ulong)island);

    /// <summary>Whether a search was among those of a checkpoint of some format.</summary>
    public static bool WasSaved(LocalSearch search, int version) => version > CheckpointFormat.FirstVersion || !search.IsExtra;

    public static string Describe(IConstructionProblem problem) =>
        $"{problem.Fingerprint}; components={problem.ComponentCount}; keys={problem.KeyCount}; goal={problem.Goal}";

    /// <summary>The number of islands in what <see cref="DescribeOptions"/> wrote.</summary>
    public static int? IslandsIn(string options) =>
        options.Split("; ") is [_, var part, ..]
            && int.TryParse(part.Split('=')[^1], CultureInfo.InvariantCulture, out int islands) ? islands : null;

    /// <summary>The options as a checkpoint of some format records them.</summary>
    public string DescribeOptions(int version)
    {
        string settings = Settings.Fingerprint(Searches.Where(search => WasSaved(search, version)));
        return string.Create(CultureInfo.InvariantCulture, $"seed={Seed}; islands={Islands}; migration={MigrationInterval}; {settings}");
    }

    /// <exception cref="InsufficientMemoryException">The colony and its threads' workspaces cannot fit.</exception>
    public void RequireMemory(int threads, long? limit)
    {
        int perDecisionLearners = new[] { Settings.Alpha, Settings.Beta }.Count(learner => learner?.Scope == ParameterScope.Decision);
        double perAnt = BytesPerAntAndKey + (perDecisionLearners * BytesPerLoggedDraw);
        double trails = (double)Islands * Problem.ComponentCount * BytesPerComponent;
        double ants = (double)Islands * Problem.KeyCount * ((Settings.Ants * perAnt) + (perDecisionLearners * BytesPerLearnerKey));
        ants += Islands * Searches.Sum(search => PoolKeeper.EstimateMemory(search.PoolSize, Problem));
        double workspaces = Problem.EstimateMemory(threads);
        string onIslands = Islands > 1 ? $" on each of {Islands} islands" : "";
        FormattableString cause = $"the problem and the workspaces of {threads} thread(s)";
        if (trails > Math.Max(ants, workspaces))
        {
            cause = $"the trails of {Problem.ComponentCount:N0} components{onIslands}";
        }
        else if (ants > workspaces)
        {
            cause = $"{Settings.Ants:N0} ants of {Problem.KeyCount:N0} decisions{onIslands}";
        }

        MemoryBudget.Require(trails + ants + workspaces, limit, FormattableString.Invariant(cause));
    }
}
