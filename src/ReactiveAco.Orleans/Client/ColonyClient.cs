using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace ReactiveAco.Orleans;

/// <summary>Starts and follows jobs on a cluster. It holds no state, so any client can follow any job by its id.</summary>
/// <param name="grains">An Orleans client, or a silo's own grain factory.</param>
public sealed class ColonyClient(IGrainFactory grains)
{
    private const int MostIslands = 10_000;
    private const int MostFailuresInARow = 240;

    // What a message holds besides the input.
    private const int MessageOverhead = 4096;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>Stores a job, starts its islands and returns its id. If this fails or is cancelled, no job is left running.</summary>
    /// <exception cref="ArgumentException">A value of the request is out of range, or the input does not fit in a message.</exception>
    /// <exception cref="OrleansException">Storage did not take the job.</exception>
    public async Task<Guid> StartAsync(JobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        JobSpec spec = SpecOf(request);
        Guid id = Guid.NewGuid();
        IJobGrain job = grains.GetGrain<IJobGrain>(id);
        await CheckSizeAsync(job, request).WaitAsync(cancellationToken).ConfigureAwait(false);
        cancellationToken.ThrowIfCancellationRequested();
        Task starting = job.Start(spec, request.Input.ToArray());
        try
        {
            await starting.WaitAsync(cancellationToken).ConfigureAwait(false);
            return id;
        }
        catch
        {
            // The job may start all the same, and nobody would have its id.
            starting.ContinueWith(_ => job.Cancel(), TaskScheduler.Default).Unwrap().Ignore();
            throw;
        }
    }

    /// <summary>A job's progress, or its result at any time after it ended.</summary>
    /// <exception cref="KeyNotFoundException">There is no such job.</exception>
    public async Task<JobStatus> GetStatusAsync(Guid id, CancellationToken cancellationToken = default)
    {
        JobRecord? record = await grains.GetGrain<IJobGrain>(id).Read().WaitAsync(cancellationToken).ConfigureAwait(false);
        JobRecord job = record ?? throw Unknown(id);
        return new JobStatus
        {
            State = job.State,
            Error = job.Error,
            BestCost = job.Best?.Cost.ToCost(),
            Bound = job.Islands.Select(island => island.Bound).FirstOrDefault(bound => bound is not null)?.ToCost(),
            IsProvedInfeasible = Array.Exists(job.Islands, island => island.IsProvedInfeasible),
            Solution = job.Best?.Solution ?? [],
            Islands = Array.ConvertAll(job.Islands, StatusOf),
        };
    }

    /// <summary>
    /// The job's status twice a second, ending with its result. It waits for a cluster that is recovering from the loss of a silo.
    /// </summary>
    /// <exception cref="KeyNotFoundException">There is no such job.</exception>
    public async IAsyncEnumerable<JobStatus> WatchAsync(Guid id, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        while (true)
        {
            JobStatus status = await InsistOnStatusAsync(id, cancellationToken).ConfigureAwait(false);
            yield return status;
            if (status.State != JobState.Running)
            {
                yield break;
            }

            await Task.Delay(PollInterval, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Asks a job to stop. It is cancelled once its islands have handed in their best, or after 2 seconds without them.</summary>
    /// <exception cref="KeyNotFoundException">There is no such job.</exception>
    public async Task CancelAsync(Guid id, CancellationToken cancellationToken = default)
    {
        bool exists = await grains.GetGrain<IJobGrain>(id).Cancel().WaitAsync(cancellationToken).ConfigureAwait(false);
        if (!exists)
        {
            throw Unknown(id);
        }
    }

    private static KeyNotFoundException Unknown(Guid id) => new($"There is no job {id}.");

    private static IslandStatus StatusOf(IslandRecord island) => new(island.Silo, island.Cycles, island.Ants, island.ResumedAtCycle);

    private static JobSpec SpecOf(JobRequest request)
    {
        ArgumentException.ThrowIfNullOrEmpty(request.Problem);
        ArgumentOutOfRangeException.ThrowIfLessThan(request.Islands, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(request.Islands, MostIslands);
        ArgumentOutOfRangeException.ThrowIfLessThan(request.MaxCycles ?? 1, 1, nameof(request.MaxCycles));
        if (request.TimeLimit is { } time)
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(time, TimeSpan.Zero, nameof(request.TimeLimit));
        }

        TimeSpan? limit = new SolveOptions { TimeLimit = request.TimeLimit, MaxCycles = request.MaxCycles }.EffectiveTimeLimit;
        StoredCost? target = request.Target is { } cost ? StoredCost.Of(cost) : null;
        return new JobSpec(request.Problem, request.Islands, request.Seed, limit, request.MaxCycles, target);
    }

    private async Task<JobStatus> InsistOnStatusAsync(Guid id, CancellationToken cancellationToken)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return await GetStatusAsync(id, cancellationToken).WaitAsync(Patience, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception exception) when (exception is OrleansException or TimeoutException && attempt < MostFailuresInARow)
            {
                await Task.Delay(PollInterval, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Orleans drops the connection over a message that is too large, and with it the client's other calls.</summary>
    private async Task CheckSizeAsync(IJobGrain job, JobRequest request)
    {
        int limit = await job.GetMessageLimit().ConfigureAwait(false);
        if (grains is IClusterClient client && client.ServiceProvider.GetService<Silo>() is null)
        {
            ClientMessagingOptions messaging = client.ServiceProvider.GetRequiredService<IOptions<ClientMessagingOptions>>().Value;
            limit = Math.Min(limit, messaging.MaxMessageBodySize);
        }

        int room = limit - MessageOverhead;
        if (request.Input.Length > room)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The input has {request.Input.Length:N0} bytes, and the limit is {room:N0}. ")
                    + "Compress it, or raise Orleans' MaxMessageBodySize on the silos and the clients.",
                nameof(request));
        }
    }
}
