namespace ReactiveAco;

/// <summary>
/// Learns which local search to run and for how long. Each pair of a search and an effort is an arm, and a cycle runs one
/// arm. An arm's share of the counted work grows with its gain per unit of work; every arm keeps a floor, because the
/// search that ends a long plateau is often one that has gained nothing yet.
/// </summary>
internal sealed class SearchPortfolio
{
    private const int EffortStep = 4;

    // The floors' share of the work rises while no record falls, and is half-way after so many cycles.
    private const double MostFloorShare = 0.95;
    private const double PlateauCycles = 4000;

    // The past counts for this much each time the work done has doubled.
    private const double Forgetting = 0.5;

    private readonly LocalSearch[] _searches;
    private readonly Arm[] _arms;
    private readonly double[] _weights;
    private readonly double[] _floors;
    private readonly double _totalFloor;
    private readonly double _leastFloorShare;
    private readonly int _levels;
    private readonly EliteCosts _elite;
    private double _totalWork;
    private double _nextForgetting;
    private long _cyclesSinceRecord;

    public SearchPortfolio(LocalSearch[] searches, ColonySettings settings, Goal goal)
    {
        _leastFloorShare = settings.SearchExploration;
        _searches = searches;
        _levels = LevelsUpTo(settings.MaxEffort);
        _arms = new Arm[searches.Length * _levels];
        _weights = new double[_arms.Length];
        _floors = new double[_arms.Length];
        for (int search = 0; search < searches.Length; search++)
        {
            int levels = Math.Min(_levels, LevelsUpTo(searches[search].MaxEffort));
            Array.Fill(_weights, searches[search].Weight, search * _levels, levels);
            Array.Fill(_floors, searches[search].Weight * _levels / levels, search * _levels, levels);
        }

        _totalFloor = _floors.Sum();
        _elite = new EliteCosts(goal);
    }

    /// <summary>
    /// The arm that is furthest behind its share, or -1 without local search. It changes nothing, so a cycle can be run again.
    /// </summary>
    public int Choose()
    {
        double totalRate = 0;
        for (int index = 0; index < _arms.Length; index++)
        {
            totalRate += _weights[index] * _arms[index].Rate;
        }

        double floorShare =
            _leastFloorShare + ((MostFloorShare - _leastFloorShare) * _cyclesSinceRecord / (_cyclesSinceRecord + PlateauCycles));
        int chosen = -1;
        double earliest = double.PositiveInfinity;
        for (int index = 0; index < _arms.Length; index++)
        {
            double earned = totalRate > 0 ? (1 - floorShare) * _weights[index] * _arms[index].Rate / totalRate : 0;
            double share = (floorShare * _floors[index] / _totalFloor) + earned;
            double due = (_arms[index].Work + ExpectedWork(index)) / share;
            if (share > 0 && due < earliest)
            {
                chosen = index;
                earliest = due;
            }
        }

        return chosen;
    }

    public SearchPlan? PlanOf(int arm) => arm < 0 ? null : new SearchPlan(arm / _levels, 1 << (2 * (arm % _levels)));

    public void Learn(int index, ReadOnlySpan<AntRecord> ants, Cost guide)
    {
        if (index < 0)
        {
            return;
        }

        double work = 1;
        double gain = 0;
        foreach (AntRecord ant in ants)
        {
            work += ant.Work;
            gain += _arms.Length > 1 ? GainOf(ant, guide) : 0;
        }

        ref Arm arm = ref _arms[index];
        arm.Work = arm.Work + work;
        arm.Gain = arm.Gain + gain;
        arm.LastWork = work;
        _cyclesSinceRecord++;
        foreach (AntRecord ant in ants)
        {
            double devaluation = _elite.Add(ant.Cost);
            _cyclesSinceRecord = devaluation < 1 ? 0 : _cyclesSinceRecord;
            for (int other = 0; devaluation < 1 && other < _arms.Length; other++)
            {
                _arms[other].Gain *= devaluation;
            }
        }

        _totalWork += work;
        if (_totalWork >= _nextForgetting)
        {
            _nextForgetting = 2 * _totalWork;
            foreach (ref Arm other in _arms.AsSpan())
            {
                other.Work = other.Work * Forgetting;
                other.Gain = other.Gain * Forgetting;
            }
        }
    }

    public SearchShare[] Summarize()
    {
        double total = 0;
        foreach (Arm arm in _arms)
        {
            total += arm.Work;
        }

        SearchShare[] shares = new SearchShare[_arms.Length];
        for (int index = 0; index < shares.Length; index++)
        {
            SearchPlan plan = PlanOf(index)!.Value;
            shares[index] = new SearchShare(_searches[plan.Search].Name, plan.Effort, total > 0 ? _arms[index].Work / total : 0);
        }

        return [.. shares.Where((_, index) => _weights[index] > 0)];
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_totalWork);
        writer.Write(_nextForgetting);
        writer.Write(_cyclesSinceRecord);
        writer.WriteBlock<Arm>(_arms);
        _elite.Save(writer);
    }

    /// <summary>A search that was not saved starts with no history.</summary>
    public void Restore(BinaryReader reader, Predicate<LocalSearch> wasSaved)
    {
        _totalWork = reader.ReadDouble();
        _nextForgetting = reader.ReadDouble();
        _cyclesSinceRecord = reader.ReadInt64();
        for (int search = 0; search < _searches.Length; search++)
        {
            if (wasSaved(_searches[search]))
            {
                reader.ReadBlock(_arms.AsSpan(search * _levels, _levels));
            }
        }

        _elite.Restore(reader);
    }

    private static int LevelsUpTo(int effort) => (int.Log2(effort) / 2) + 1;

    /// <summary>
    /// What the search added to the ant's solution and to the guide. Matching the guide is the trails' doing, and earns nothing.
    /// </summary>
    private double GainOf(AntRecord ant, Cost guide)
    {
        double worth = _elite.WorthOf(ant.Cost);
        return worth == 0 ? 0 : Math.Max(0, worth - Math.Max(_elite.WorthOf(ant.BuiltCost), _elite.WorthOf(guide)));
    }

    /// <summary>An untried effort is taken to cost what its step suggests, so long searches start only once a run is long.</summary>
    private double ExpectedWork(int index) =>
        _arms[index].LastWork > 0 ? _arms[index].LastWork
        : index % _levels == 0 ? ExpectedFirstWork(index)
        : _arms[index - 1].LastWork > 0 ? EffortStep * _arms[index - 1].LastWork
        : double.MaxValue;

    /// <summary>The weightiest searches are tried at once. The others wait as if they cost nearly as much as the dearest so far.</summary>
    private double ExpectedFirstWork(int index)
    {
        double dearest = 1;
        for (int first = 0; first < _arms.Length; first += _levels)
        {
            dearest = Math.Max(dearest, _arms[first].LastWork);
        }

        return (1 - (_weights[index] / _weights.Max())) * dearest;
    }

    private struct Arm
    {
        public double Work;
        public double Gain;
        public double LastWork;

        public readonly double Rate => Work > 0 ? Gain / Work : 0;
    }
}
