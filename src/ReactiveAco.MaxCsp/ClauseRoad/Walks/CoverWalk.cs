using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>
/// Row weighting for a set cover, whose rows are the clauses and whose columns are the variables. It stays cheaper than its record: it
/// takes the column of an open row that covers the most weight for its cost, and drops those that cover the least. Open rows get heavier.
/// </summary>
internal sealed class CoverWalk : LongSearch
{
    private const int WorkBetweenStopChecks = 1 << 16;
    private const long Unit = 1 << 8;
    private const int MostToScan = 100;
    private const double PriceGrowth = 1.05;

    private const double HighestPrice = 1e12;
    private const int LongShortlist = 32;
    private const int SampleSize = 200;

    /// <summary>A row's first weight, in increments. The higher, the longer the walk keeps to the true count of open rows.</summary>
    private static readonly SearchParameter Inertia = RunParameters.Declare("inertia", 1, 1e6, 10, 100, 1000);

    /// <summary>The most flips for which a column stays as it has been put.</summary>
    private static readonly SearchParameter Tenure = RunParameters.Declare("tenure", 1, 1000, 4, 8);

    /// <summary>1 makes room before it takes a column, and 0 afterwards.</summary>
    private static readonly SearchParameter Order = RunParameters.Declare("drop-first", 0, 1, 0, 1);

    private readonly FlipState _state;
    private readonly bool _keepsShortlist;
    private readonly double _meanCost;
    private readonly double[] _inverseCosts;
    private double _price;
    private long _shortlistWork;
    private int _tenure;
    private bool _dropsFirst;

    public CoverWalk(ClauseSet set)
        : base(set, Parameters)
    {
        _keepsShortlist = (double)set.VariableCount * set.ClauseCount / set.Literals.Length > MostToScan;
        _meanCost = (double)set.LiteralCosts.Sum() / set.VariableCount;
        _state = new FlipState(set, Record, listsGains: _keepsShortlist);
        _inverseCosts = [.. Enumerable.Range(0, set.VariableCount).Select(variable => 1.0 / Math.Max(1, set.CostOf(variable)))];
    }

    public static IReadOnlyList<SearchParameter> Parameters { get; } = [Inertia, Tenure, Order];

    protected override long Work => _state.Work;

    protected override void Begin(Ant ant, ReadOnlySpan<byte> values, bool isFresh) => Restart(values);

    protected override void Retune() => Restart(Record.Values);

    protected override void MoveTo(ReadOnlySpan<byte> values) => _state.Load(values);

    protected override void Search(Ant ant, long until)
    {
        _tenure = (int)Settings[Tenure];
        _dropsFirst = Settings[Order] >= 0.5;
        while (Work < until && !ShouldStop(ant))
        {
            long pause = Math.Min(until, Work + WorkBetweenStopChecks);
            while (Work < pause)
            {
                Step(ant.Random);
            }
        }
    }

    protected override void Exchange(StateFile file)
    {
        base.Exchange(file);
        _state.Exchange(file);
        file.Value(ref _price);
        file.Value(ref _shortlistWork);
    }

    private void Restart(ReadOnlySpan<byte> values)
    {
        long first = (long)(Unit * Settings[Inertia]);
        _state.Reweigh(_ => first, _ => 0);
        _price = 0;
        _state.Load(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(AntRandom random)
    {
        FlipState state = _state;
        if (state.BrokenHard.Count == 0 || state.Cost >= Record.FeasibleCost)
        {
            state.Flip(PickDropped(random, 0));
            return;
        }

        int taken = PickTaken(random);
        if (Record.FeasibleCost == long.MaxValue)
        {
            state.Flip(taken);
            return;
        }

        while (_dropsFirst && state.Paying.Count > 0 && state.Cost + Set.CostOf(taken) >= Record.FeasibleCost)
        {
            state.Flip(PickDropped(random, 1 + random.Next(_tenure)));
        }

        state.Flip(taken);
        while (state.Cost >= Record.FeasibleCost)
        {
            state.Flip(PickDropped(random, 1 + random.Next(_tenure)));
        }

        foreach (int row in state.BrokenHard.Items)
        {
            state.Stress(row, Unit);
        }
    }

    /// <summary>The best column of a random open row, but for those just dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PickTaken(AntRandom random)
    {
        ReadOnlySpan<int> literals = Set.LiteralsOf(_state.BrokenHard.Draw(random));
        Candidate best = new(literals[random.Next(literals.Length)] >> 1, _state.Flips - 1 - random.Next(_tenure));
        ReadOnlySpan<long> scores = _state.Scores;
        ReadOnlySpan<long> flippedAt = _state.FlippedAt;
        ReadOnlySpan<double> inverseCosts = _inverseCosts;
        foreach (int literal in literals)
        {
            best.Consider(literal >> 1, scores[literal >> 1] * inverseCosts[literal >> 1], flippedAt);
        }

        _state.AddWork(literals.Length);
        return best.Column;
    }

    /// <summary>The least useful of the chosen columns, or of a sample of them, but for those just taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PickDropped(AntRandom random, int tenure)
    {
        ReadOnlySpan<int> chosen = _keepsShortlist ? Shortlist(tenure) : _state.Paying.Items;
        Candidate best = new(chosen[random.Next(chosen.Length)], _state.Flips - tenure);
        ReadOnlySpan<long> scores = _state.Scores;
        ReadOnlySpan<long> flippedAt = _state.FlippedAt;
        ReadOnlySpan<double> inverseCosts = _inverseCosts;
        if (chosen.Length <= 2 * SampleSize)
        {
            foreach (int column in chosen)
            {
                best.Consider(column, scores[column] * inverseCosts[column], flippedAt);
            }

            _state.AddWork(chosen.Length);
            return best.Column;
        }

        for (int look = 0; look < SampleSize; look++)
        {
            int column = chosen[random.Next(chosen.Length)];
            best.Consider(column, scores[column] * inverseCosts[column], flippedAt);
        }

        _state.AddWork(2 * SampleSize);
        return best.Column;
    }

    /// <summary>
    /// The chosen columns that cover less than a price, which the state lists as gaining. The price rises until one of them may go.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Shortlist(int tenure)
    {
        MemberSet gaining = _state.Gaining;
        if (_shortlistWork > 4L * Set.VariableCount)
        {
            Reprice(_price / PriceGrowth);
        }

        while (_state.Paying.Count > MostToScan && _price * _meanCost < HighestPrice)
        {
            _state.AddWork(gaining.Count);
            for (int at = gaining.Count - 1; at >= 0; at--)
            {
                int column = gaining.Items[at];
                if (_state.Scores[column] <= 0 || Set.LiteralCosts[(2 * column) + _state.Values[column]] == 0)
                {
                    gaining.Remove(column);
                }
            }

            if (gaining.Count > tenure)
            {
                _shortlistWork += Math.Max(0, gaining.Count - LongShortlist);
                return gaining.Items;
            }

            Reprice((_price * PriceGrowth) + (Unit / _meanCost));
        }

        return _state.Paying.Items;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(double price)
    {
        _price = price;
        _shortlistWork = 0;
        for (int column = 0; column < Set.VariableCount; column++)
        {
            _state.StressCost(column, (long)(price * Set.CostOf(column)) - _state.CostWeightOf(column));
        }
    }

    /// <summary>The column of the highest worth among those not flipped lately; of equals, the one that has rested longest.</summary>
    private struct Candidate(int fallback, long latestFlip)
    {
        private double _worth = double.NegativeInfinity;

        public int Column { get; private set; } = fallback;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Consider(int column, double worth, ReadOnlySpan<long> flippedAt)
        {
            if (worth >= _worth && flippedAt[column] <= latestFlip && (worth > _worth || flippedAt[column] < flippedAt[Column]))
            {
                Column = column;
                _worth = worth;
            }
        }
    }
}
