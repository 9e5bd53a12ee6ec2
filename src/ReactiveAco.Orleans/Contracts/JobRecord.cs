namespace ReactiveAco.Orleans;

// These records are both messages and, as JSON, stored state. Add to them; never rename or reorder.

[GenerateSerializer, Immutable, Alias("reactiveaco.cost")]
internal sealed record StoredCost(long Integer, double? Real, double Violation)
{
    public static StoredCost Of(Cost cost) => cost.IsInteger
        ? new(cost.ToInt64(), Real: null, cost.Violation)
        : new(Integer: 0, cost.ToDouble(), cost.Violation);

    public Cost ToCost() => (Real is { } real ? (Cost)real : (Cost)Integer).WithViolation(Violation);
}

[GenerateSerializer, Immutable, Alias("reactiveaco.solution")]
internal sealed record ScoredSolution(int[] Solution, StoredCost Cost, Goal Goal)
{
    public bool Beats(ScoredSolution? other) => other is null || Cost.ToCost().IsBetterThan(other.Cost.ToCost(), Goal);
}

[GenerateSerializer, Immutable, Alias("reactiveaco.spec")]
internal sealed record JobSpec(string Problem, int Islands, long Seed, TimeSpan? TimeLimit, long? MaxCycles, StoredCost? Target);

[GenerateSerializer, Immutable, Alias("reactiveaco.island-record")]
internal sealed record IslandRecord(
    string Silo, long Cycles, long Ants, long ResumedAtCycle, bool IsDone, StoredCost? Bound = null, bool IsProvedInfeasible = false);

[GenerateSerializer, Immutable, Alias("reactiveaco.job-record")]
internal sealed record JobRecord(
    JobSpec Spec, DateTimeOffset StartedAt, JobState State, bool IsCancelling, string? Error, ScoredSolution? Best, IslandRecord[] Islands)
{
    public static JobRecord Starting(JobSpec spec)
    {
        IslandRecord[] islands = [.. Enumerable.Repeat(new IslandRecord("", 0, 0, 0, IsDone: false), spec.Islands)];
        return new JobRecord(spec, DateTimeOffset.UtcNow, JobState.Running, IsCancelling: false, Error: null, Best: null, islands);
    }

    /// <summary>Null if there is no limit; 0 or less once it has passed or the job is cancelled.</summary>
    public TimeSpan? TimeLeft() => IsCancelling ? TimeSpan.Zero : Spec.TimeLimit - (DateTimeOffset.UtcNow - StartedAt);

    public JobRecord With(Report report)
    {
        IslandRecord[] islands = [.. Islands];

        // Without a whole cycle, an island may know nothing of its earlier turns. Yet it may have a proof, as of a bound that it met.
        IslandRecord known = islands[report.Island];
        IslandRecord progress = report.Progress;
        islands[report.Island] = progress.Cycles > 0 ? progress : known with
        {
            Silo = progress.Silo,
            IsDone = progress.IsDone,
            Bound = progress.Bound ?? known.Bound,
            IsProvedInfeasible = progress.IsProvedInfeasible || known.IsProvedInfeasible,
        };
        return this with { Islands = islands, Best = report.Best?.Beats(Best) == true ? report.Best : Best };
    }

    public JobRecord Failed(string reason) => this with { State = JobState.Failed, Error = reason };

    /// <summary>The job at the end of its limits or of its cancelling. If it has no solution, it says why.</summary>
    public JobRecord Stopped() => this with
    {
        State = IsCancelling ? JobState.Cancelled : JobState.Finished,
        Error = Best is null ? WhyThereIsNoSolution() : null,
    };

    private string WhyThereIsNoSolution() => IsCancelling
        ? "The job was cancelled before any island had built a solution."
        : FormattableString.Invariant($"The time limit of {Spec.TimeLimit?.TotalSeconds} s ended before any island had built a solution.")
            + " Setting up the problem, and waiting for room on a silo, count against it.";
}
