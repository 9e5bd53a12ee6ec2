using System.Globalization;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Orleans.Runtime.Placement;

namespace ReactiveAco.Orleans;

/// <summary>Runs an island in turns, whenever its silo has a slot. Between turns it has no thread and no colony.</summary>
[GrainType(SiloProblems.IslandGrainType), SiloProblems.Publish]
internal sealed partial class IslandGrain(
    [PersistentState("checkpoint")] IPersistentState<StoredBytes> state,
    IOptions<IslandHostOptions> options,
    ILocalSiloDetails silo,
    ILogger<IslandGrain> logger) : Grain, IIslandGrain, IDisposable
{
    private static readonly TimeSpan PatienceWithBriefing = TimeSpan.FromSeconds(30);

    private readonly IslandHostOptions _host = options.Value;
    private readonly StoredEntry _checkpoint = new(state, "an island's checkpoint", options.Value.StoragePause);
    private readonly CancellationTokenSource _stop = new();
    private readonly CancellationTokenSource _deactivation = new();
    private Task? _running;

    private enum TurnEnd
    {
        Paused,
        Finished,
        Moved,
    }

    public Task Wake()
    {
        RequestContext.Clear();
        _running ??= RunAndRetire();
        return Task.CompletedTask;
    }

    public Task Stop()
    {
        _stop.Cancel();
        return Wake();
    }

    public async Task Discard()
    {
        await _stop.CancelAsync();
        await (_running ?? Task.CompletedTask);
        DeactivateOnIdle();
        await _checkpoint.DeleteAsync();
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        await _deactivation.CancelAsync();
        await _stop.CancelAsync();
        await (_running ?? Task.CompletedTask);
    }

    public void Dispose()
    {
        _stop.Dispose();
        _deactivation.Dispose();
    }

    [LoggerMessage(LogLevel.Warning, "Island {Island} lost touch with its job or its storage, and will go on from its checkpoint.")]
    private static partial void LogInterruption(ILogger logger, GrainId island, Exception exception);

    private async Task RunAndRetire()
    {
        try
        {
            TurnEnd end;
            do
            {
                _checkpoint.DropCopy();
                end = await TakeTurn();
            }
            while (end == TurnEnd.Paused);

            if (end == TurnEnd.Moved)
            {
                return;
            }

            _deactivation.Token.ThrowIfCancellationRequested();
            await _checkpoint.DeleteAsync();
        }
        catch (Exception exception)
        {
            if (!_deactivation.IsCancellationRequested)
            {
                LogInterruption(logger, this.GetGrainId(), exception);
            }
        }

        DeactivateOnIdle();
    }

    private async Task<TurnEnd> TakeTurn()
    {
        Guid id = this.GetPrimaryKey(out string? number);
        int island = int.Parse(number!, CultureInfo.InvariantCulture);
        Task slot = _host.Slots.TakeAsync(id, _stop.Token);
        await slot.Settled();
        if (slot.IsCanceled)
        {
            return TurnEnd.Finished;
        }

        Task leaving = Task.CompletedTask;
        try
        {
            byte[] saved = await _checkpoint.ReadAsync();
            IJobGrain job = GrainFactory.GetGrain<IJobGrain>(id);
            Briefing? briefing = await job.Brief(island).WaitAsync(PatienceWithBriefing, _deactivation.Token);
            if (briefing is null)
            {
                return TurnEnd.Finished;
            }

            if (!_host.Problems.ContainsKey(briefing.Spec.Problem))
            {
                MoveToSiloWith(briefing.Spec.Problem, island);
                return TurnEnd.Moved;
            }

            string address = silo.SiloAddress.ToParsableString();
            using IslandStop stop = new(briefing.TimeLeft, _stop.Token, _deactivation.Token);
            IslandSearch search = new(_host, briefing, island, address, saved, stop);
            IslandTurn turn = new(new JobLink(job, island, address, stop), search, _checkpoint, _host.Slots, stop);
            try
            {
                return await turn.RunAsync() ? TurnEnd.Finished : TurnEnd.Paused;
            }
            finally
            {
                leaving = turn.Searching.ContinueWith(_ => search.Dispose(), TaskScheduler.Default);
            }
        }
        finally
        {
            // A round that ignores its stop keeps its slot, as it does its thread.
            leaving.ContinueWith(_ => _host.Slots.Release(), TaskScheduler.Default).Ignore();
        }
    }

    /// <summary>The job places its islands well, but Orleans chooses by itself when the silo that the job chose has just died.</summary>
    private void MoveToSiloWith(string problem, int island)
    {
        SiloAddress[] silos = new SiloProblems(ServiceProvider).Hosting(problem);
        if (silos.Length == 0)
        {
            DeactivateOnIdle();
            return;
        }

        RequestContext.Set(IPlacementDirector.PlacementHintKey, silos[island % silos.Length]);
        MigrateOnIdle();

        // If the move fails, the job's next call tries it again.
        _running = null;
    }
}
