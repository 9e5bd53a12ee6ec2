namespace ReactiveAco.Orleans;

/// <summary>A search to run on a cluster. The first limit reached ends it.</summary>
/// <param name="Problem">The name under which the silos registered the problem.</param>
/// <param name="Input">What the problem is built from, such as the bytes of an instance file.</param>
public sealed record JobRequest(string Problem, ReadOnlyMemory<byte> Input)
{
    /// <summary>The number of islands, from 1 to 10,000. The default is 2.</summary>
    public int Islands { get; init; } = 2;

    /// <summary>The first island's seed; the others count up from it. The default is 0.</summary>
    public long Seed { get; init; }

    /// <summary>The time from the job's start, more than 0. The default is 10 seconds unless <see cref="MaxCycles"/> is given.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The number of cycles of each island, at least 1.</summary>
    public long? MaxCycles { get; init; }

    /// <summary>Stop at a feasible solution that is at least this good.</summary>
    public Cost? Target { get; init; }
}
