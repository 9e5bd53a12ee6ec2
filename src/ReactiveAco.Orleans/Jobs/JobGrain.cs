using System.Diagnostics;
using Microsoft.Extensions.Options;
using Orleans.Concurrency;
using Orleans.Configuration;
using Orleans.Storage;

namespace ReactiveAco.Orleans;

/// <summary>
/// Keeps a job's result, enforces its deadline and its cancel, and keeps waking its unfinished islands, which is what moves
/// them off a dead silo. Its islands' reports, or failing those its reminder, do the same for it.
/// </summary>
[GrainType("reactiveaco.job"), Reentrant]
internal sealed class JobGrain(
    [PersistentState("job")] IPersistentState<StoredBytes> recordState,
    [PersistentState("input")] IPersistentState<StoredBytes> inputState,
    IOptions<IslandHostOptions> host,
    IOptions<SiloMessagingOptions> messaging) : Grain, IJobGrain, IRemindable
{
    private const string ReminderName = "watch";

    private static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan ReminderInterval = TimeSpan.FromMinutes(1);

    // How long a stop waits for islands, which may be on a dead silo, and for storage.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly StoredEntry _record = new(recordState, "the job's record", host.Value.StoragePause);
    private readonly StoredEntry _input = new(inputState, "the job's input", host.Value.StoragePause);
    private JobStore? _job;
    private Task? _starting;
    private Task? _windingUp;
    private IGrainTimer? _timer;
    private long? _stoppingSince;

    private IslandRoster Roster => field ??= new IslandRoster(this.GetPrimaryKey(), GrainFactory);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        if (recordState.State.ToJob() is { } job)
        {
            Open(job);
        }

        return Task.CompletedTask;
    }

    public Task<int> GetMessageLimit() => Task.FromResult(messaging.Value.MaxMessageBodySize);

    public Task Start(JobSpec spec, byte[] content)
    {
        if (_job is not null)
        {
            return Task.CompletedTask;
        }

        _starting ??= Create(spec, content);
        return _starting;
    }

    public Task<JobRecord?> Read() => Task.FromResult(_job?.Shown);

    public async Task<bool> Cancel()
    {
        await (_starting ?? Task.CompletedTask).Settled();
        if (_job is { IsRunning: true } job)
        {
            job.Change(job.Latest with { IsCancelling = true });
            EnforceStop(job);
            Task saveOrTimeout = await Task.WhenAny(Save(job), Task.Delay(Patience));
            await saveOrTimeout;
        }

        return _job is not null;
    }

    public Task<Briefing?> Brief(int island)
    {
        if (_job is not { IsRunning: true, Latest: var job } || job.Islands[island].IsDone)
        {
            return Task.FromResult<Briefing?>(null);
        }

        // A job that is stopped before it has begun lets one island try for a solution.
        TimeSpan? timeLeft = job.TimeLeft();
        if (timeLeft <= TimeSpan.Zero && (job.Best is not null || Roster.IsAnySearching))
        {
            return Task.FromResult<Briefing?>(null);
        }

        Roster.NoteStart(island);
        return Task.FromResult<Briefing?>(new Briefing(job.Spec, inputState.State.Read(), timeLeft));
    }

    public async Task<Reply> Submit(Report report)
    {
        if (_job is not { IsRunning: true } job)
        {
            return new Reply(MustStop: true, null);
        }

        JobRecord latest = job.Latest.With(report);
        int[]? migrant = Roster.Exchange(report, latest.Islands.Length);
        bool isStopping = latest.TimeLeft() <= TimeSpan.Zero;
        bool isOver = isStopping ? !Roster.IsAnySearching : Array.TrueForAll(latest.Islands, island => island.IsDone);
        job.Change(report switch
        {
            { Error: { } error } => latest.Failed(error),
            { HasReachedGoal: true } => latest with { State = JobState.Finished },
            _ => isOver ? latest.Stopped() : latest,
        });
        bool isSaved = await Save(job);
        if (!isSaved && job.IsRunning)
        {
            throw new OrleansException("The job's record could not be stored.");
        }

        return new Reply(MustStop: isStopping || !job.IsRunning, migrant);
    }

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        await (_starting ?? Task.CompletedTask).Settled();
        if (_job is null or { IsEndStored: true })
        {
            await CleanUp();
        }
    }

    private async Task Create(JobSpec spec, byte[] content)
    {
        try
        {
            // The reminder comes first, so that it cleans up if this silo dies half-way.
            await this.RegisterOrUpdateReminder(ReminderName, ReminderInterval, ReminderInterval);
            await Require(_input.TryWriteAsync(new StoredBytes { Data = content }));
            JobRecord job = JobRecord.Starting(spec);
            await Require(_record.TryWriteAsync(StoredBytes.Of(job)));
            Open(job);
        }
        catch
        {
            await CleanUp().Settled();
            DeactivateOnIdle();
            throw;
        }

        static async Task Require(Task<WriteFailure?> write)
        {
            if (await write is { } failure)
            {
                throw new OrleansException(failure.Reason);
            }
        }
    }

    private void Open(JobRecord record)
    {
        JobStore job = new(_record, record);
        _job = job;
        if (job.IsRunning)
        {
            GrainTimerCreationOptions ticking = new(TimeSpan.Zero, TickInterval) { KeepAlive = true };
            _timer = this.RegisterGrainTimer(() => Tick(job), ticking);
        }
    }

    private Task Tick(JobStore job)
    {
        if (job.IsRunning && Roster.IsWakeDue(job.Latest.Islands.Length))
        {
            WakeIslands(job);
        }

        EnforceStop(job);
        WindUpIfOver(job);
        return Task.CompletedTask;
    }

    private void WakeIslands(JobStore job)
    {
        SiloProblems problems = new(ServiceProvider);
        SiloAddress[] silos = problems.Hosting(job.Latest.Spec.Problem);
        if (silos.Length > 0)
        {
            Roster.WakeUnfinished(job.Latest, silos);
        }
        else if (job.Latest.Best is null)
        {
            // A job that has a solution had such a silo, and waits for its return.
            job.Change(job.Latest.Failed(problems.DescribeLackOf(job.Latest.Spec.Problem)));
        }
    }

    private void EnforceStop(JobStore job)
    {
        bool isStopping = job.IsRunning && job.Latest.TimeLeft() <= TimeSpan.Zero;
        if (!isStopping)
        {
            return;
        }

        if (_stoppingSince is null)
        {
            _stoppingSince = Stopwatch.GetTimestamp();
            Roster.StopSearching();
        }

        bool hasAllThereIs = job.Latest.Best is not null && !Roster.IsAnySearching;
        if (hasAllThereIs || Stopwatch.GetElapsedTime(_stoppingSince.Value) > Patience)
        {
            job.Change(job.Latest.Stopped());
        }
    }

    private void WindUpIfOver(JobStore job)
    {
        if (!job.IsRunning && _windingUp is null)
        {
            _windingUp = WindUp(job);
            _windingUp.Ignore();
        }
    }

    private async Task WindUp(JobStore job)
    {
        Roster.StopSearching();
        while (!await Save(job))
        {
            await Task.Delay(Patience);
        }

        _timer?.Dispose();
        await CleanUp();
    }

    private async Task<bool> Save(JobStore job)
    {
        try
        {
            return await job.SaveAsync();
        }
        catch (InconsistentStateException)
        {
            // The next activation starts from what storage has.
            DeactivateOnIdle();
            throw;
        }
    }

    /// <summary>The reminder goes last, so that it repeats a clean-up that failed.</summary>
    private async Task CleanUp()
    {
        if (_job is null)
        {
            await _record.DeleteAsync();
        }

        await _input.DeleteAsync();
        await Roster.DiscardAllAsync(_job?.Latest.Islands.Length ?? 0);
        if (await this.GetReminder(ReminderName) is { } reminder)
        {
            await this.UnregisterReminder(reminder);
        }
    }
}
