namespace ReactiveAco.Orleans;

/// <summary>
/// An island's time in one of its silo's slots. Round after round it searches on a thread of its own, stores the checkpoint and
/// reports to the job. Meanwhile it passes on better solutions, and it does not wait for work that ignores a stop.
/// </summary>
internal sealed class IslandTurn(JobLink job, IslandSearch search, StoredEntry checkpoint, IslandSlots slots, IslandStop stop)
{
    // An island gives way only when its set-up was at most a fifth of its turn.
    private const int ShortestTurnInSetUps = 5;

    private static readonly TimeSpan NewsInterval = TimeSpan.FromSeconds(0.4);
    private static readonly TimeSpan PatienceAfterStop = TimeSpan.FromSeconds(0.3);

    /// <summary>The last round, which may outlast the turn.</summary>
    public Task Searching { get; private set; } = Task.CompletedTask;

    /// <summary>Returns whether the island has finished; if not, it has given way to another, or its silo is shutting down.</summary>
    public async Task<bool> RunAsync()
    {
        while (true)
        {
            int[]? migrant = job.TakeMigrant();
            Task<Round> searching = Task.Factory.StartNew(
                () => search.RunRound(migrant), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            Searching = searching;
            if (!await Attend(searching))
            {
                return await Finish();
            }

            if (searching.Exception?.InnerException is { } fault)
            {
                bool wasStopped = fault is OperationCanceledException && stop.IsDue;
                return await Finish(error: wasStopped ? null : $"{fault.GetType().Name}: {fault.Message}");
            }

            Round round = await searching;
            if (round.Checkpoint is null)
            {
                job.Progress = round.Progress;
                return await Finish(round.HasReachedGoal);
            }

            Task<WriteFailure?> saving = checkpoint.TryWriteAsync(new StoredBytes { Data = round.Checkpoint });
            bool hasEnded = await Attend(saving);
            if (stop.Shutdown.IsCancellationRequested)
            {
                await saving;
                return false;
            }

            job.Progress = round.Progress;
            WriteFailure? failure = hasEnded ? await saving : null;
            if (!hasEnded || failure is { IsRefusal: true })
            {
                return await Finish(error: failure?.Reason);
            }

            bool isPausing = failure is null && slots.IsAnyWaiting && stop.Elapsed >= ShortestTurnInSetUps * search.SetUpTime;
            bool isReported = await job.TryReportAsync(search.Best, isPausing);
            if (isReported && isPausing)
            {
                return false;
            }
        }
    }

    private async Task<bool> Finish(bool hasReachedGoal = false, string? error = null)
    {
        await job.ReportEndAsync(search.Best, hasReachedGoal, error);
        return true;
    }

    /// <summary>Waits for work, with reports of better solutions on the way. False if a stop came and the work did not end.</summary>
    private async Task<bool> Attend(Task work)
    {
        while (!work.IsCompleted && !stop.Token.IsCancellationRequested)
        {
            await work.WaitAsync(NewsInterval, stop.Token).Settled();
            if (!work.IsCompleted && !stop.IsDue && job.IsNews(search.Best))
            {
                await job.TryReportAsync(search.Best, isPausing: false);
            }
        }

        await work.WaitAsync(PatienceAfterStop).Settled();
        return work.IsCompleted;
    }
}
