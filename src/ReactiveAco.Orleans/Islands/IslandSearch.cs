using System.Diagnostics;

namespace ReactiveAco.Orleans;

/// <summary>How a round ended. One that ends the island's work has no checkpoint.</summary>
internal sealed record Round(IslandRecord Progress, bool HasReachedGoal, byte[]? Checkpoint);

/// <summary>One island's colony, run a round at a time. Only <see cref="Best"/> may be read during a round.</summary>
internal sealed class IslandSearch(IslandHostOptions host, Briefing briefing, int island, string silo, byte[] checkpoint, IslandStop stop)
    : IProgress<ColonyStatus>, IDisposable
{
    private readonly CancellationTokenSource _cycleStop = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
    private readonly Cost? _target = briefing.Spec.Target?.ToCost();
    private volatile ScoredSolution? _best;
    private Colony? _colony;
    private Goal _goal;
    private long _resumedAtCycle;

    public ScoredSolution? Best => _best;

    public TimeSpan SetUpTime { get; private set; }

    /// <summary>Sets up if need be, and runs whole cycles for a round. Only a stop or the job's goal cuts a cycle short.</summary>
    public Round RunRound(int[]? migrant)
    {
        Colony colony = _colony ?? SetUp();
        if (migrant is not null)
        {
            colony.Offer(migrant);
        }

        NoteBest(colony);
        long start = Stopwatch.GetTimestamp();
        while (!IsDone(colony))
        {
            colony.StepWithProgress(this, _cycleStop.Token);
            NoteBest(colony);
            if (Stopwatch.GetElapsedTime(start) >= host.RoundLength)
            {
                break;
            }
        }

        bool isDone = IsDone(colony) && !stop.Shutdown.IsCancellationRequested;
        StoredCost? bound = colony.Bound is { } level ? StoredCost.Of(level) : null;
        long ants = colony.GetStatus().Ants;
        IslandRecord progress = new(silo, colony.Cycles, ants, _resumedAtCycle, isDone, bound, colony.IsProvedInfeasible);
        return new Round(progress, HasReachedGoal(colony), isDone ? null : Save(colony));
    }

    void IProgress<ColonyStatus>.Report(ColonyStatus value) => NoteBest(_colony!);

    public void Dispose()
    {
        _colony?.Dispose();
        _cycleStop.Dispose();
    }

    private static byte[] Save(Colony colony)
    {
        using MemoryStream stream = new();
        colony.Save(stream);
        return stream.ToArray();
    }

    private Colony SetUp()
    {
        HostedProblem hosted = host.Problems[briefing.Spec.Problem];
        IConstructionProblem problem = hosted.Create(briefing.Input, stop.Token);
        stop.Token.ThrowIfCancellationRequested();
        _goal = problem.Goal;
        _colony = new Colony(problem, new SolveOptions
        {
            Settings = SettingsFor(problem, hosted.Settings),
            Seed = briefing.Spec.Seed + island,
            Threads = host.ThreadsPerIsland,
            MemoryLimit = host.MemoryLimitPerIsland,
        });
        if (checkpoint.Length > 0)
        {
            _colony.Restore(new MemoryStream(checkpoint));
            _resumedAtCycle = _colony.Cycles;
        }

        SetUpTime = stop.Elapsed;
        return _colony;
    }

    /// <summary>Only the first island searches for proofs: the others would repeat its work, and store it.</summary>
    private ColonySettings? SettingsFor(IConstructionProblem problem, ColonySettings? chosen) =>
        island == 0 || problem.Provers.Count == 0 ? chosen : (chosen ?? problem.DefaultSettings) with { ProofShare = 0 };

    private bool HasReachedGoal(Colony colony) =>
        colony.HasReached(_target) || colony.HasReached(colony.Bound) || colony.IsProvedInfeasible;

    private bool IsDone(Colony colony) =>
        HasReachedGoal(colony)
        || colony.Cycles >= briefing.Spec.MaxCycles
        || (colony.BestCost is null ? stop.Token.IsCancellationRequested : stop.IsDue);

    private void NoteBest(Colony colony)
    {
        if (colony.BestCost is { } cost && cost != _best?.Cost.ToCost())
        {
            _best = new ScoredSolution(colony.BestSolution.ToArray(), StoredCost.Of(cost), _goal);
        }

        if (HasReachedGoal(colony))
        {
            _cycleStop.Cancel();
        }
    }
}
