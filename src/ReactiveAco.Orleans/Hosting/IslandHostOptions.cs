namespace ReactiveAco.Orleans;

/// <summary>What a silo can solve, and how it runs its islands. A job's islands run on the silos that have its problem.</summary>
public sealed class IslandHostOptions
{
    private readonly Dictionary<string, HostedProblem> _problems = [];
    private IslandSlots? _slots;

    /// <summary>The threads of each island, at least 1. The default is 1: ask for one island for each core of the cluster.</summary>
    public int ThreadsPerIsland { get; set; } = 1;

    /// <summary>How long an island searches before it saves, reports and hears from its neighbour. The default is 1 second.</summary>
    public TimeSpan RoundLength { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// The most islands, of all jobs, that have threads and memory on this silo at once; at least 1. More than that take turns.
    /// The default is 2 for each core, and no fewer than 8.
    /// </summary>
    public int MaxRunningIslands { get; set; } = Math.Max(8, 2 * Environment.ProcessorCount);

    /// <summary>The bytes that one island may need, more than 0. A job that needs more fails. By default, all there are.</summary>
    public long? MemoryLimitPerIsland { get; set; }

    /// <summary>The pause after a write's first failure.</summary>
    internal TimeSpan StoragePause { get; set; } = TimeSpan.FromSeconds(0.25);

    internal IReadOnlyDictionary<string, HostedProblem> Problems => _problems;

    internal IslandSlots Slots => LazyInitializer.EnsureInitialized(ref _slots, () => new IslandSlots(MaxRunningIslands));

    /// <summary>Registers a kind of problem.</summary>
    /// <param name="name">What jobs call it.</param>
    /// <param name="create">Builds the problem from a job's input. It must give the same problem on every silo.</param>
    /// <param name="settings">How the islands search. The default is the problem's own.</param>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public IslandHostOptions AddProblem(
        string name, Func<byte[], CancellationToken, IConstructionProblem> create, ColonySettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(create);
        _problems.Add(name, new HostedProblem(create, settings));
        return this;
    }
}

internal sealed record HostedProblem(Func<byte[], CancellationToken, IConstructionProblem> Create, ColonySettings? Settings);
