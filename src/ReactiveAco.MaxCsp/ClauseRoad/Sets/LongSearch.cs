using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>
/// A search that lives in a memory, and that each ant takes a stretch further. It makes runs: one starts from what an ant has built,
/// or from the best solution seen, and ends when it has long gained nothing. A long run draws its parameters anew from time to time.
/// </summary>
internal abstract class LongSearch(ClauseSet set, IReadOnlyList<SearchParameter> runParameters) : ISearchMemory
{
    private const long LongestUsualStretch = 1 << 18;
    private const int StretchPerSize = 32;
    private const int LeastStretchPerSize = 3;
    private const double PatienceGrowth = 1.2;
    private const double LongestLegPerPatience = 2.5;
    private const double MeritOfTie = 0.6;
    private const double MeritOfBetterRun = 0.25;

    private readonly byte[] _start = new byte[set.VariableCount];
    private readonly byte[] _elite = new byte[set.VariableCount];
    private Progress _progress = new() { EliteCost = long.MaxValue, LastResult = long.MaxValue };

    /// <summary>Whether the next ant must build a solution for it.</summary>
    public bool NeedsStart => !_progress.IsRunning;

    protected ClauseSet Set => set;

    /// <summary>The best assignment of this run.</summary>
    protected RunRecord Record { get; } = new(set.VariableCount);

    protected RunParameters Settings { get; } = new([.. runParameters]);

    /// <summary>The least cost of a feasible solution that it has seen, its own or the colony's.</summary>
    protected long EliteCost => _progress.EliteCost;

    /// <summary>The stretches without a gain that end the first run.</summary>
    protected virtual double FirstPatience => 32;

    /// <summary>The work done so far.</summary>
    protected abstract long Work { get; }

    private long UsualStretch => Math.Min(StretchPerSize * set.Size, LongestUsualStretch);

    /// <summary>Searches on, and leaves the run's best solution with the ant.</summary>
    public Cost Advance(Ant ant, Cost built)
    {
        if (set.ClauseCount == 0 || (NeedsStart && built == Cost.DeadEnd))
        {
            return built;
        }

        long workBefore = Work;
        bool hasNews = TakeGuide(ant);
        if (NeedsStart)
        {
            StartRun(ant);
        }
        else if (hasNews && _progress.Follows && Record.IsBeatenBy(0, EliteCost))
        {
            MoveTo(_elite);
            _progress.LastGain = Work;
        }

        Tally before = Record.Tally;
        Search(ant, Work + Math.Max(UsualStretch, LeastStretchPerSize * set.Size));
        Review(ant, before);
        ant.AddWork(Work - workBefore + set.VariableCount);
        set.Map.Write(Record.Values, ant.Solution);
        return set.ToCost(Record.Tally);
    }

    public void Save(BinaryWriter writer) => Exchange(new StateFile(writer));

    public void Restore(BinaryReader reader) => Exchange(new StateFile(reader));

    /// <summary>Starts a run at an assignment, and offers that to the record. A fresh run should owe nothing to the last.</summary>
    protected abstract void Begin(Ant ant, ReadOnlySpan<byte> values, bool isFresh);

    /// <summary>Takes up new values of the <see cref="Settings"/>.</summary>
    protected virtual void Retune()
    {
    }

    /// <summary>Goes on from another search's better assignment, and offers that to the record.</summary>
    protected abstract void MoveTo(ReadOnlySpan<byte> values);

    /// <summary>Searches until <see cref="Work"/> reaches a mark.</summary>
    protected abstract void Search(Ant ant, long until);

    protected virtual void Exchange(StateFile file)
    {
        file.Value(ref _progress);
        file.Block<byte>(_elite);
        Record.Exchange(file);
        Settings.Exchange(file);
    }

    /// <summary>Reports the record if that is due. Ask every few ten thousand units of work.</summary>
    protected bool ShouldStop(Ant ant)
    {
        if (ant.IsReportDue)
        {
            set.Map.Write(Record.Values, ant.Solution);
            ant.Report(CollectionsMarshal.AsSpan(ant.Solution));
        }

        return ant.ShouldStop;
    }

    private bool TakeGuide(Ant ant)
    {
        if (set.SoftCostOf(ant.GuideCost) is not long cost || cost >= EliteCost)
        {
            return false;
        }

        set.Map.Read(ant.Guide, _elite);
        _progress.EliteCost = cost;
        return true;
    }

    private void StartRun(Ant ant)
    {
        bool isFirst = _progress.Patience == 0;
        _progress.Patience = isFirst ? FirstPatience * Math.Max(UsualStretch, set.Size) : _progress.Patience * PatienceGrowth;
        _progress.Follows = isFirst || ant.Random.Next(2) == 0;
        _progress.IsRunning = true;
        set.Map.Read(CollectionsMarshal.AsSpan(ant.Solution), _start);
        StartLeg(ant);
        Record.Clear();
        bool takesElite = _progress.Follows && EliteCost < long.MaxValue;
        Begin(ant, takesElite ? _elite : _start, isFresh: isFirst || !takesElite);
    }

    private void StartLeg(Ant ant)
    {
        _progress.LegStart = Work;
        _progress.LastGain = Work;
        _progress.Merit = 0;
        Settings.Draw(ant);
    }

    private void Review(Ant ant, Tally before)
    {
        if (Record.Tally != before)
        {
            _progress.LastGain = Work;
            _progress.Merit = Math.Max(_progress.Merit, MeritOf(Record.FeasibleCost));
        }

        if (Record.FeasibleCost < EliteCost)
        {
            Record.Values.CopyTo(_elite);
            _progress.EliteCost = Record.FeasibleCost;
        }

        if (Work - _progress.LastGain >= _progress.Patience)
        {
            Settings.Reward(ant, _progress.Merit);
            if (!_progress.Follows)
            {
                _progress.LastResult = Record.FeasibleCost;
            }

            _progress.IsRunning = false;
        }
        else if (Work - _progress.LegStart >= LongestLegPerPatience * _progress.Patience)
        {
            Settings.Reward(ant, _progress.Merit);
            _progress.Patience *= PatienceGrowth;
            StartLeg(ant);
            Retune();
        }
    }

    private double MeritOf(long cost) => cost switch
    {
        long.MaxValue => 0,
        _ when cost < EliteCost => 1,
        _ when cost == EliteCost => MeritOfTie,
        _ when cost < _progress.LastResult => MeritOfBetterRun,
        _ => 0,
    };

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private struct Progress
    {
        public long EliteCost;
        public long LegStart;
        public long LastGain;
        public double Patience;

        /// <summary>The cost that the last run that did not follow came to.</summary>
        public long LastResult;

        /// <summary>What the parameters have earned so far.</summary>
        public double Merit;
        public bool IsRunning;

        /// <summary>Whether the run takes up the colony's new records.</summary>
        public bool Follows;
    }
}
