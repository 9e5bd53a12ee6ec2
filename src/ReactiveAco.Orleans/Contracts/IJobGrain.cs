namespace ReactiveAco.Orleans;

/// <summary>What an island needs to start. The time left is measured by the job, so the silos' clocks need not agree.</summary>
[GenerateSerializer, Immutable, Alias("reactiveaco.briefing")]
internal sealed record Briefing(JobSpec Spec, byte[] Input, TimeSpan? TimeLeft);

/// <summary>An island's news. The solution comes only when it has improved. An island that is pausing gives its slot to another.</summary>
[GenerateSerializer, Immutable, Alias("reactiveaco.report")]
internal sealed record Report(int Island, IslandRecord Progress, ScoredSolution? Best, bool HasReachedGoal, string? Error, bool IsPausing);

[GenerateSerializer, Immutable, Alias("reactiveaco.reply")]
internal sealed record Reply(bool MustStop, int[]? Migrant);

[Alias("reactiveaco.job")]
internal interface IJobGrain : IGrainWithGuidKey
{
    /// <summary>The bytes that a message between silos may have.</summary>
    [Alias("message-limit")]
    Task<int> GetMessageLimit();

    [Alias("start")]
    Task Start(JobSpec spec, byte[] content);

    [Alias("read")]
    Task<JobRecord?> Read();

    /// <summary>False if there is no such job.</summary>
    [Alias("cancel")]
    Task<bool> Cancel();

    /// <summary>Null if the island has nothing left to do.</summary>
    [Alias("brief")]
    Task<Briefing?> Brief(int island);

    /// <summary>Answers once the report is stored, or no longer matters.</summary>
    [Alias("submit")]
    Task<Reply> Submit(Report report);
}
