using Microsoft.Extensions.ObjectPool;

namespace ReactiveAco;

/// <summary>The search itself: one or more islands, the threads that run their ants, and the best solution so far.</summary>
internal sealed class Archipelago : IDisposable
{
    private readonly int _lanes;
    private readonly Incumbent _migrant = new();
    private readonly Queue<int[]> _waitingOffers = [];
    private readonly Crew<AntRunner> _crew;
    private readonly Action<AntRunner, int> _runLane;
    private readonly Action<AntRunner, int> _learn;
    private readonly Action _whileWaiting;
    private bool _owesSolution;

    public Archipelago(ColonyPlan plan, int threads, CycleWatch watch, long? memoryLimit = null)
    {
        Plan = plan;
        Watch = watch;
        _lanes = plan.Lanes;
        Threads = Math.Min(threads, (_lanes * plan.Islands) + Math.Min(plan.Provers.Count, 1));
        plan.RequireMemory(Threads, memoryLimit);
        Keeper = new BestKeeper(plan.Problem);
        Islands = [.. Enumerable.Range(0, plan.Islands).Select(index => new Island(plan, plan.SeedOf(index)))];
        _runLane = RunLane;
        _learn = (_, island) => Islands[island].Learn(Cycles);
        _whileWaiting = watch.CallListenerIfDue;
        _crew = new Crew<AntRunner>(Threads, new DefaultObjectPool<AntRunner>(new RunnerPolicy(plan, watch), Threads));
        Proofs = new ProofRunner(plan, _crew, watch.Stop);
        Shortlist = plan.Alternatives > 0 ? new Shortlist(plan.Problem, plan.Alternatives, plan.AlternativeDistance) : null;
    }

    public ColonyPlan Plan { get; }

    public CycleWatch Watch { get; }

    public Island[] Islands { get; }

    public BestKeeper Keeper { get; }

    public ProofRunner Proofs { get; }

    /// <summary>Null unless alternatives are wanted.</summary>
    public Shortlist? Shortlist { get; }

    /// <summary>The number of threads that have work.</summary>
    public int Threads { get; }

    /// <summary>The number of completed cycles.</summary>
    public long Cycles { get; private set; }

    public int AntsPerCycle => Plan.Settings.Ants * Islands.Length;

    /// <summary>The loop body of the paper's algorithm 1. Returns whether the best solution improved.</summary>
    public bool RunCycle()
    {
        foreach (Island island in Islands)
        {
            island.ChooseParameters(Cycles);
        }

        // Each ant builds a solution and improves it by local search, while a helper may search for a proof.
        Proofs.SendOut();
        bool isWhole = RunAnts();
        bool improved = Keeper.KeepBestOf(Islands, Cycles + 1);
        if (isWhole)
        {
            // Each island evaporates its trails, rewards its best ant and teaches its learners.
            _crew.Run(Islands.Length, _learn);
            Cycles++;
            Proofs.CountWorkOf(Islands);
            Migrate();
            SeekAlternatives();
        }

        while (_waitingOffers.TryDequeue(out int[]? offer))
        {
            Offer(offer, onlyIfBest: false);
        }

        return improved;
    }

    /// <summary>
    /// Takes the provers' findings and opens their next turn, each if it is due. Returns whether the best solution improved.
    /// </summary>
    public bool ExchangeWithProvers()
    {
        bool improved = Proofs.Collect() is { } found && Offer(found.Solution, onlyIfBest: true);
        Proofs.GoOn(Keeper.Best, Islands[0].Trails.Values);
        return improved;
    }

    /// <summary>Takes in what the running cycle has found so far. Returns whether the best solution improved.</summary>
    public bool TakeNews() => Watch.TakeNews() is { } news && Keeper.TryKeepInterim(news, Cycles + 1);

    /// <summary>Builds one solution from the present trails, without local search or learning.</summary>
    public Cost Construct(long sample, AntRecord record)
    {
        _crew.CallersWorkspace.Run(Islands[0].ConstructionTask(~sample), 0, isOwed: false, record);
        return record.Cost;
    }

    public bool Offer(ReadOnlySpan<int> solution, bool onlyIfBest)
    {
        Cost cost = Plan.Problem.Evaluate(solution);
        if (Watch.IsInListener)
        {
            // Other threads are reading the guides.
            _waitingOffers.Enqueue([.. solution]);
            return Keeper.TryKeepInterim(solution, Cycles);
        }

        bool isBest = Keeper.TryKeep(solution, cost, Cycles);
        for (int index = 0; (isBest || !onlyIfBest) && index < Islands.Length; index++)
        {
            Islands[index].Adopt(solution, cost);
        }

        return isBest;
    }

    public void Save(BinaryWriter writer)
    {
        Proofs.Pause();
        writer.Write(Cycles);
        Keeper.Save(writer);
        Array.ForEach(Islands, island => island.Save(writer));
        writer.WriteSections(ListSections());
    }

    public void Restore(BinaryReader reader, int version)
    {
        Cycles = reader.ReadInt64();
        Keeper.Restore(reader);
        Array.ForEach(Islands, island => island.Restore(reader, version));
        if (version > CheckpointFormat.FirstVersion)
        {
            reader.ReadSections(ListSections());
        }
    }

    public void Dispose()
    {
        Proofs.Abandon();
        _crew.Dispose();
    }

    private List<Section> ListSections() => [.. Proofs.Sections, .. Shortlist is null ? [] : new[] { Shortlist.Section }];

    /// <summary>Returns whether every ant ran to its end. If not, the islands are as they were, so the cycle can be run again.</summary>
    private bool RunAnts()
    {
        bool isWhole = false;
        _owesSolution = !Keeper.Best.Exists;
        try
        {
            Array.ForEach(Islands, static island => island.OpenMemories());
            _crew.Run(_lanes * Islands.Length, _runLane, _whileWaiting);
            isWhole = !Array.Exists(Islands, static island => island.WasInterrupted);
            return isWhole;
        }
        catch
        {
            Keeper.SettleInterim(Cycles + 1);
            throw;
        }
        finally
        {
            foreach (Island island in Islands)
            {
                island.CloseMemories(keepsChanges: isWhole);
            }
        }
    }

    private void RunLane(AntRunner runner, int job)
    {
        (int island, int lane) = Math.DivRem(job, _lanes);
        Islands[island].RunLane(runner, Cycles, lane, owesSolution: job == 0 && _owesSolution);
    }

    /// <summary>Once the best is proved, the islands keep forgetting it, or their ants would find nothing else.</summary>
    private void SeekAlternatives()
    {
        const int CyclesPerFreshStart = 4;
        if (Shortlist is null)
        {
            return;
        }

        bool isBestProved = Proofs.Proved.IsOptimal(Keeper.Best);
        Shortlist.ConsiderAntsOf(Islands, isBestProved);
        if (isBestProved && Cycles % CyclesPerFreshStart == 0)
        {
            Array.ForEach(Islands, static island => island.Forget());
        }
    }

    /// <summary>Each island offers its guide to the next in a ring, so a good solution spreads one island at a time.</summary>
    private void Migrate()
    {
        if (Islands.Length > 1 && Cycles % Plan.MigrationInterval == 0)
        {
            _migrant.Set(Islands[^1].Guide.Solution, Islands[^1].Guide.Cost);
            for (int index = Islands.Length - 1; index >= 0; index--)
            {
                Incumbent source = index > 0 ? Islands[index - 1].Guide : _migrant;
                Islands[index].Adopt(source.Solution, source.Cost);
            }
        }
    }

    private sealed class RunnerPolicy(ColonyPlan plan, CycleWatch watch) : IPooledObjectPolicy<AntRunner>
    {
        public AntRunner Create() => new(plan.Problem, plan.Searches, watch);

        public bool Return(AntRunner obj) => true;
    }
}
