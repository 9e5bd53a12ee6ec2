namespace ReactiveAco;

/// <summary>When a solve stops and what it runs on. The first limit reached ends it. They are checked when the colony is created.</summary>
public sealed record SolveOptions
{
    /// <summary>
    /// For <see cref="Islands"/>: as many as it takes to keep all threads busy, or as a checkpoint has.
    /// The result then depends on the number of threads; <see cref="ColonyStatus.Islands"/> says how to repeat it.
    /// </summary>
    public const int AutoIslands = -1;

    /// <summary>How the colony searches. The default, null, is the problem's <see cref="IConstructionProblem.DefaultSettings"/>.</summary>
    public ColonySettings? Settings { get; init; }

    /// <summary>
    /// How long to run, set-up included: 0 or more, or <see cref="Timeout.InfiniteTimeSpan"/>. The default is 10 seconds
    /// unless <see cref="MaxCycles"/> is given. A colony with no solution yet may take 0.25 s more to finish building one.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The number of cycles after which to stop, 0 or more, counted from the first start of a checkpointed search.</summary>
    public long? MaxCycles { get; init; }

    /// <summary>Stop at a feasible solution that is at least this good.</summary>
    public Cost? Target { get; init; }

    /// <summary>
    /// Stop when <see cref="ColonyStatus.Gap"/> is at most this, 0 or more: 0.01 is a solution proved to be within 1% of the best.
    /// </summary>
    public double? Gap { get; init; }

    /// <summary>
    /// How many other good solutions to return in <see cref="SolveResult.Alternatives"/>, from 0, the default, to 1000.
    /// After a proved optimum the solve goes on, within its limits, while it finds better ones.
    /// </summary>
    public int Alternatives { get; init; }

    /// <summary>
    /// The least share of their components, such as values or edges, in which the alternatives differ from the best and from each other,
    /// from 0 to 1. They always differ in one. The default is 0.1.
    /// </summary>
    public double AlternativeDistance { get; init; } = 0.1;

    /// <summary>
    /// The same seed and cycle limit give the same result on any number of threads and at any vector width. The default is 0.
    /// </summary>
    public long Seed { get; init; }

    /// <summary>
    /// The number of threads, from 1 to 1024; no more are used than a cycle has ants, and one for proofs. The default is one for each core.
    /// </summary>
    public int? Threads { get; init; }

    /// <summary>
    /// The number of populations with their own seeds, trails and learners, from 1 to 1024, or <see cref="AutoIslands"/>. The default is 1.
    /// </summary>
    public int Islands { get; init; } = 1;

    /// <summary>Every so many cycles, at least 1, each island offers its best solution to the next. The default is 250.</summary>
    public int MigrationInterval { get; init; } = 250;

    /// <summary>
    /// A solution to start from. The result is never worse, unless the solve is stopped in a set-up of more than half a second.
    /// </summary>
    public IReadOnlyList<int>? WarmStart { get; init; }

    /// <summary>
    /// Told of every improvement, and otherwise about ten times a second, on the solving thread, also inside a long cycle.
    /// </summary>
    public IProgress<ColonyStatus>? Progress { get; init; }

    /// <summary>A file that the search resumes from if it exists, and saves to periodically and when it stops.</summary>
    public string? CheckpointPath { get; init; }

    /// <summary>The time between saves to <see cref="CheckpointPath"/>, 0 or more. The default is 10 seconds.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// The most bytes that the compiled problem and the colony may take, at least 1. A solve whose estimate is more is refused
    /// with an <see cref="InsufficientMemoryException"/> before it takes them. The default, null, is all that the process can have.
    /// </summary>
    public long? MemoryLimit { get; init; }

    /// <summary>The clock for limits and statistics. The default is the system's.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>The time limit in force: <see cref="TimeLimit"/>, or its default, or null if there is none.</summary>
    public TimeSpan? EffectiveTimeLimit => TimeLimit switch
    {
        null => MaxCycles is null ? TimeSpan.FromSeconds(10) : null,
        TimeSpan limit => limit == Timeout.InfiniteTimeSpan ? null : limit,
    };

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(TimeProvider);
        Ranges.Check(EffectiveTimeLimit?.TotalSeconds ?? 0, 0, double.MaxValue, nameof(TimeLimit));
        Ranges.Check(MaxCycles ?? 0, 0, double.MaxValue, nameof(MaxCycles));
        Ranges.Check(Target?.ToDouble() ?? 0, -double.MaxValue, double.MaxValue, nameof(Target));
        Ranges.Check(Gap ?? 0, 0, double.MaxValue, nameof(Gap));
        Ranges.Check(Alternatives, 0, 1000, nameof(Alternatives));
        Ranges.Check(AlternativeDistance, 0, 1, nameof(AlternativeDistance));
        Ranges.Check(Threads ?? 1, 1, 1024, nameof(Threads));
        Ranges.Check(Islands == AutoIslands ? 1 : Islands, 1, 1024, nameof(Islands));
        Ranges.Check(MigrationInterval, 1, double.MaxValue, nameof(MigrationInterval));
        Ranges.Check(CheckpointInterval.TotalSeconds, 0, double.MaxValue, nameof(CheckpointInterval));
        Ranges.Check(MemoryLimit ?? 1, 1, double.MaxValue, nameof(MemoryLimit));
        if (CheckpointPath?.Length == 0)
        {
            throw new ArgumentException("CheckpointPath is empty.");
        }
    }
}
