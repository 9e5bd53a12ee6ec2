namespace ReactiveAco;

/// <summary>A snapshot of a search. Counts and times include the runs before a checkpoint; what is learned is the first island's.</summary>
public sealed record ColonyStatus
{
    /// <summary>The cost of the best solution so far, feasible or not; null if no ant has finished.</summary>
    public Cost? BestCost { get; init; }

    /// <summary>
    /// A cost that no feasible solution can beat: the problem's own bound, or a better one that was proved. Null if there is none.
    /// </summary>
    public Cost? Bound { get; init; }

    /// <summary>
    /// The distance from the best cost to <see cref="Bound"/>, as a share of the larger of the two in size. It is 0 at a proved optimum,
    /// and null without a feasible solution or a bound.
    /// </summary>
    public double? Gap => Bounds.Gap(BestCost, Bound);

    /// <summary>Whether it is proved that no feasible solution exists.</summary>
    public bool IsProvedInfeasible { get; init; }

    /// <summary>The number of completed cycles.</summary>
    public long Cycles { get; init; }

    /// <summary>The number of ants in those cycles.</summary>
    public long Ants { get; init; }

    /// <summary>The cycle, counted from 1, that found the best solution; 0 for a warm start.</summary>
    public long BestCycle { get; init; }

    /// <summary>The time since the colony was created.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>When the best solution was found.</summary>
    public TimeSpan BestElapsed { get; init; }

    /// <summary>The number of islands; 0 if the solve ended before its colony was set up.</summary>
    public int Islands { get; init; }

    /// <summary>The number of threads that have work. It is below the number allowed when too few ants can run at once.</summary>
    public int Threads { get; init; }

    /// <summary>How often the trails were reset after stagnation, on all islands.</summary>
    public long Resets { get; init; }

    /// <summary>The share of components that two ants of a cycle have in common, from 0 to 1, estimated from a sample.</summary>
    public double Similarity { get; init; }

    /// <summary>The share of recent solutions that had been built before, from 0 to 1, estimated from a sample.</summary>
    public double Resampling { get; init; }

    /// <summary>What the learners favour, for each parameter; empty if the solve ended before its colony was set up.</summary>
    public IReadOnlyDictionary<ParameterKind, LearnedParameter> Parameters { get; init; } =
        new Dictionary<ParameterKind, LearnedParameter>();

    /// <summary>What the learners favour for each parameter that the problem or a local search declares, by name.</summary>
    public IReadOnlyDictionary<string, LearnedSearchParameter> SearchParameters { get; init; } =
        new Dictionary<string, LearnedSearchParameter>();

    /// <summary>How the recent work was shared among the local searches.</summary>
    public IReadOnlyList<SearchShare> LocalSearches { get; init; } = [];
}
