using Orleans.Concurrency;

namespace ReactiveAco.Orleans;

/// <summary>An island, keyed by its job's id and its number.</summary>
[Alias("reactiveaco.island")]
internal interface IIslandGrain : IGrainWithGuidCompoundKey
{
    /// <summary>Starts it if it is not running. Nothing answers, so a dead silo cannot hold up the job.</summary>
    [OneWay, Alias("wake")]
    Task Wake();

    /// <summary>Has it hand in its best, delete its checkpoint and retire.</summary>
    [OneWay, Alias("stop")]
    Task Stop();

    /// <summary>Stops it, and answers once its checkpoint is gone.</summary>
    [Alias("discard")]
    Task Discard();
}
