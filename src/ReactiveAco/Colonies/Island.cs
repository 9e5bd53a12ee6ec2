namespace ReactiveAco;

/// <summary>One population of ants with its own seed, trails and learners. It is read-only while its ants run.</summary>
internal sealed class Island
{
    private readonly ColonySettings _settings;
    private readonly LocalSearch[] _searches;
    private readonly string[] _searchTitles;
    private readonly SearchMemories[] _memories;
    private readonly PoolKeeper?[] _pools;
    private readonly Goal _goal;
    private readonly long _seed;
    private readonly AntRecord[] _ranked;
    private readonly TrailUpdater _updater;
    private readonly RecentCosts _recentCosts;
    private readonly AntRandom _random = new(0);
    private int _arm;
    private long _cyclesWithoutGain;
    private bool _hasImmigrant;

    public Island(ColonyPlan plan, long seed)
    {
        IConstructionProblem problem = plan.Problem;
        _settings = plan.Settings;
        _searches = plan.Searches;
        _searchTitles = Array.ConvertAll(_searches, search => $"Local search '{search.Name}'");
        _memories = SearchMemories.For(_searches, _settings.Ants);
        _pools = Array.ConvertAll(_searches, search => search.PoolSize > 0 ? new PoolKeeper(search.PoolSize, problem) : null);
        _goal = problem.Goal;
        _seed = seed;
        Parameters = new ParameterSet(problem, _settings, _searches);
        Ants = [.. Enumerable.Range(0, _settings.Ants).Select(_ => new AntRecord())];
        _ranked = new AntRecord[_settings.Ants];

        ComponentReader components = new(problem);
        Trails = new TrailStore(problem.ComponentCount);
        Diversity = new DiversityGauge(components, problem.ComponentCount);
        Portfolio = new SearchPortfolio(_searches, _settings, _goal);
        _updater = new TrailUpdater(Trails, components, _settings, _goal);
        _recentCosts = new RecentCosts(_goal);
        ChooseParameters(0);
        _updater.Reset(Limits);
    }

    public AntRecord[] Ants { get; }

    public TrailStore Trails { get; }

    /// <summary>The best solution since the trails were last reset.</summary>
    public Incumbent Guide { get; } = new();

    public DiversityGauge Diversity { get; }

    public SearchPortfolio Portfolio { get; }

    public ParameterSet Parameters { get; }

    public long Resets { get; private set; }

    public bool WasInterrupted => Array.Exists(Ants, static ant => ant.WasInterrupted);

    /// <summary>This cycle's local search, as the start of a sentence.</summary>
    public string SearchTitle => _searchTitles[Portfolio.PlanOf(_arm)!.Value.Search];

    private double Greediness => _settings.Greediness ?? (_settings.Update == UpdateRule.AntColonySystem ? 0.9 : 0);

    private TrailLimits Limits => new(
        Parameters[ParameterKind.Evaporation].Value,
        Math.Min(Parameters[ParameterKind.TrailMin].Value, Parameters[ParameterKind.TrailMax].Value),
        Parameters[ParameterKind.TrailMax].Value);

    /// <summary>Draws what the cycle's ants share. Nothing learned changes, so an interrupted cycle can be run again.</summary>
    public void ChooseParameters(long cycle)
    {
        _random.Restart(_seed, cycle, -1);
        Parameters.DrawForCycle(_random);
        _arm = Portfolio.Choose();
    }

    public AntTask ConstructionTask(long cycle) => new(_seed, cycle, Parameters, Trails.Logarithms, Guide, Greediness);

    /// <summary>Runs the ants that share one memory, in turn. Without memories a lane has one ant.</summary>
    public void RunLane(AntRunner runner, long cycle, int lane, bool owesSolution)
    {
        SearchPlan? plan = Portfolio.PlanOf(_arm);
        int lanes = plan is null ? Ants.Length : _searches[plan.Value.Search].LanesFor(Ants.Length);
        if (lane >= lanes)
        {
            return;
        }

        AntTask task = ConstructionTask(cycle);
        if (plan is var (search, effort))
        {
            task = task with { Search = search, Effort = effort, Lane = lane, Memory = _memories[search][lane] };
            task = _pools[search] is { } pool ? task with { Pool = pool.Members, PoolTurn = pool.Turns } : task;
        }

        for (int number = lane; number < Ants.Length; number += lanes)
        {
            runner.Run(task, number, isOwed: owesSolution && number == 0, Ants[number]);
        }
    }

    public void OpenMemories()
    {
        if (Portfolio.PlanOf(_arm) is { } plan)
        {
            _memories[plan.Search].Open();
        }
    }

    public void CloseMemories(bool keepsChanges)
    {
        foreach (SearchMemories memories in _memories)
        {
            memories.Close(keepsChanges);
        }
    }

    /// <summary>Updates the trails and the learners from the ants of a whole cycle.</summary>
    public void Learn(long cycle)
    {
        Diversity.Observe(cycle, Ants);
        Portfolio.Learn(_arm, Ants, Guide.Cost);
        ReadOnlySpan<AntRecord> ranked = RankFinishers();
        PoolKeeper? ownPool = Portfolio.PlanOf(_arm) is { } plan ? _pools[plan.Search] : null;
        ownPool?.TakeResults(Ants);
        _cyclesWithoutGain++;
        CycleOutcome outcome = OutcomeOf(Guide.Cost);
        if (!ranked.IsEmpty)
        {
            OfferToPools(ranked[0].Solution, ranked[0].Cost, except: ownPool);
            UpdateGuide(ranked[0]);
            bool isGuidesTurn = _hasImmigrant || (_settings.GuideInterval > 0 && (cycle + 1) % _settings.GuideInterval == 0);
            _updater.Update(ranked, Guide, isGuidesTurn, Limits);
            _hasImmigrant = false;
            outcome = TeachLearners(ranked[0]);
        }

        if (_settings.LearnParameters)
        {
            Parameters.Reward(outcome, Ants);
        }

        if (_settings.ResetAfter > 0 && _cyclesWithoutGain >= _settings.ResetAfter)
        {
            Forget();
        }
    }

    /// <summary>Resets the trails and the guide.</summary>
    public void Forget()
    {
        _updater.Reset(Limits);
        Guide.Clear();
        _cyclesWithoutGain = 0;
        _hasImmigrant = false;
        Resets++;
    }

    /// <summary>Takes a solution from elsewhere as the guide, if it is better, and reinforces it in the next update.</summary>
    public void Adopt(ReadOnlySpan<int> solution, Cost cost)
    {
        if (cost.IsBetterThan(Guide.Cost, _goal))
        {
            Guide.Set(solution, cost);
            OfferToPools(solution, cost, except: null);
            _cyclesWithoutGain = 0;
            _hasImmigrant = true;
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_cyclesWithoutGain);
        writer.Write(_hasImmigrant);
        writer.Write(Resets);
        Guide.Save(writer);
        Trails.Save(writer);
        Diversity.Save(writer);
        _recentCosts.Save(writer);
        Portfolio.Save(writer);
        foreach (Parameter parameter in Parameters.Colony)
        {
            parameter.State.Save(writer);
        }

        writer.WriteSections(ListSections());
    }

    /// <summary>Reads into an island that is new.</summary>
    public void Restore(BinaryReader reader, int version)
    {
        _cyclesWithoutGain = reader.ReadInt64();
        _hasImmigrant = reader.ReadBoolean();
        Resets = reader.ReadInt64();
        Guide.Restore(reader);
        Trails.Restore(reader);
        Diversity.Restore(reader);
        _recentCosts.Restore(reader);
        Portfolio.Restore(reader, search => ColonyPlan.WasSaved(search, version));
        foreach (Parameter parameter in Parameters.Colony)
        {
            parameter.State.Restore(reader);
        }

        if (version > CheckpointFormat.FirstVersion)
        {
            reader.ReadSections(ListSections());
        }
    }

    private List<Section> ListSections()
    {
        List<Section> sections = [];
        foreach (Parameter parameter in Parameters.Declared)
        {
            string name = $"parameter {parameter.Name}={parameter.Learner.Fingerprint}";
            sections.Add(new Section(name, parameter.State.Save, parameter.State.Restore));
        }

        for (int search = 0; search < _searches.Length; search++)
        {
            if (_searches[search].CreateMemory is not null && Array.IndexOf(_memories, _memories[search]) == search)
            {
                string name = $"memory {_searches[search].Name} x{_searches[search].LanesFor(Ants.Length)}";
                sections.Add(new Section(name, _memories[search].Save, _memories[search].Restore));
            }

            if (_pools[search] is { } pool)
            {
                sections.Add(new Section($"pool {_searches[search].Name} x{_searches[search].PoolSize}", pool.Save, pool.Restore));
            }
        }

        return sections;
    }

    /// <summary>The ants that finished, best first; ties keep the ants' order. MAX-MIN needs only the first in place.</summary>
    private ReadOnlySpan<AntRecord> RankFinishers()
    {
        int count = 0;
        int capacity = _settings.Update == UpdateRule.MaxMin ? 1 : _ranked.Length;
        foreach (AntRecord ant in Ants)
        {
            int place = count;
            while (place > 0 && ant.Cost.IsBetterThan(_ranked[place - 1].Cost, _goal))
            {
                place--;
            }

            if (place < capacity && !ant.Cost.IsDeadEnd)
            {
                count = Math.Min(count + 1, capacity);
                Array.Copy(_ranked, place, _ranked, place + 1, count - place - 1);
                _ranked[place] = ant;
            }
        }

        return _ranked.AsSpan(0, count);
    }

    private void OfferToPools(ReadOnlySpan<int> solution, Cost cost, PoolKeeper? except)
    {
        for (int search = 0; search < _pools.Length; search++)
        {
            if (_pools[search] is { } pool && pool != except && !_searches[search].HasPrivatePool)
            {
                pool.Offer(solution, cost);
            }
        }
    }

    private void UpdateGuide(AntRecord best)
    {
        if (best.Cost.IsBetterThan(Guide.Cost, _goal))
        {
            _cyclesWithoutGain = 0;
        }

        // An equal solution replaces the guide too, which lets the colony drift across a plateau.
        if (!Guide.Cost.IsBetterThan(best.Cost, _goal))
        {
            Guide.Set(best.Solution, best.Cost);
        }
    }

    private CycleOutcome OutcomeOf(Cost best) =>
        new() { BestCost = best, Similarity = Diversity.Similarity, Resampling = Diversity.Resampling };

    private CycleOutcome TeachLearners(AntRecord best)
    {
        CycleOutcome outcome = OutcomeOf(best.Cost) with
        {
            Quality = _recentCosts.Rank(best.Cost),
            InverseCost = _updater.InverseCost(best.Cost),
        };
        if (_settings.LearnParameters)
        {
            Parameters.Teach(outcome, best);
        }

        return outcome;
    }
}
