namespace ReactiveAco.Orleans;

/// <summary>Where a job stands.</summary>
public enum JobState
{
    /// <summary>Some island is still searching.</summary>
    Running,

    /// <summary>A limit or the target was reached, or the result is proved.</summary>
    Finished,

    /// <summary>It was cancelled, and its islands have handed in their best.</summary>
    Cancelled,

    /// <summary>No silo has the problem, it could not be built or broke its contract, or storage refused a write.</summary>
    Failed,
}

/// <summary>What one island last reported.</summary>
/// <param name="Silo">The address of the silo that ran it; empty before its first report.</param>
/// <param name="Cycles">Its completed cycles.</param>
/// <param name="Ants">The ants of those cycles.</param>
/// <param name="ResumedAtCycle">The cycle of the checkpoint from which it last resumed; 0 if it never did.</param>
public sealed record IslandStatus(string Silo, long Cycles, long Ants, long ResumedAtCycle);

/// <summary>
/// A job's progress or result. It is in storage unless <see cref="Error"/> says otherwise, so the best cost never gets worse.
/// </summary>
public sealed record JobStatus
{
    /// <summary>Where the job stands.</summary>
    public JobState State { get; init; }

    /// <summary>Why it failed, why it ended with no solution, or why its result is not stored; otherwise null.</summary>
    public string? Error { get; init; }

    /// <summary>The cost of the best solution so far, feasible or not; null if there is none.</summary>
    public Cost? BestCost { get; init; }

    /// <summary>A cost that no feasible solution can beat, if one is known.</summary>
    public Cost? Bound { get; init; }

    /// <summary>Whether it is proved that no feasible solution exists.</summary>
    public bool IsProvedInfeasible { get; init; }

    /// <summary>The best solution so far; empty if there is none.</summary>
    public IReadOnlyList<int> Solution { get; init; } = [];

    /// <summary>One for each island.</summary>
    public IReadOnlyList<IslandStatus> Islands { get; init; } = [];
}
