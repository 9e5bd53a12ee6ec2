using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>How good an assignment is: the number of broken hard terms, and then the cost, but for a constant.</summary>
internal readonly record struct Standing(int Broken, long Cost)
{
    public bool IsBetterThan(Standing other) => Broken < other.Broken || (Broken == other.Broken && Cost < other.Cost);
}

/// <summary>A walk over the decisions' values. It knows which aims are missed, and remembers the best place that it has been at.</summary>
internal sealed class Walk(Wiring wiring)
{
    private readonly long[] _committed = new long[wiring.Aims.Length];
    private readonly int[] _brokenParts = new int[wiring.TermCount];
    private readonly long[] _best = new long[wiring.Decisions.Length];
    private readonly IndexSet _changedSinceBest = new(wiring.Decisions.Length);
    private int _broken;
    private long _cost;

    public GateValues Values { get; } = new(wiring);

    /// <summary>The rules that are violated, as aims.</summary>
    public IndexSet Violated { get; } = new(wiring.Aims.Length);

    /// <summary>The costs that are not at their best, as aims.</summary>
    public IndexSet Costly { get; } = new(wiring.Aims.Length);

    public Standing Standing => new(_broken, _cost);

    public Standing BestStanding { get; private set; }

    public ReadOnlySpan<long> Best => _best;

    /// <summary>Starts afresh from a value for each decision.</summary>
    public void Start(ReadOnlySpan<long> decisions)
    {
        Values.Load(decisions);
        Violated.Clear();
        Costly.Clear();
        Array.Clear(_brokenParts);
        _broken = 0;
        _cost = 0;
        for (int aim = 0; aim < _committed.Length; aim++)
        {
            _committed[aim] = wiring.Aims[aim].Rest;
            Account(aim);
        }

        decisions.CopyTo(_best);
        _changedSinceBest.Clear();
        BestStanding = Standing;
    }

    /// <summary>Keeps the settled move.</summary>
    public void Commit()
    {
        foreach ((int gate, _, _) in Values.Journal)
        {
            if (gate < _best.Length)
            {
                _changedSinceBest.Add(gate);
            }

            if (wiring.AimOf[gate] >= 0)
            {
                Account(wiring.AimOf[gate]);
            }
        }

        Values.Commit();
        if (!BestStanding.IsBetterThan(Standing))
        {
            BestStanding = Standing;
            foreach (int decision in _changedSinceBest.Items)
            {
                _best[decision] = Values[decision];
            }

            _changedSinceBest.Clear();
        }
    }

    /// <summary>A rule that the move so far has made worse, as an aim; -1 if there is none.</summary>
    public int DrawWorsened(AntRandom random)
    {
        int drawn = -1;
        int count = 0;
        Values.Work += Values.Journal.Length >> 2;
        foreach ((int gate, _, _) in Values.Journal)
        {
            int aim = wiring.AimOf[gate];
            if (aim >= 0 && Values[gate] > _committed[aim] && wiring.Aims[aim].IsRule)
            {
                count++;
                drawn = random.Next(count) == 0 ? aim : drawn;
            }
        }

        return drawn;
    }

    /// <summary>Whether the move so far has set a decision.</summary>
    public bool HasMoved(int decision)
    {
        foreach ((int gate, _, _) in Values.Journal)
        {
            if (gate == decision)
            {
                return true;
            }
        }

        return false;
    }

    private void Account(int index)
    {
        ref Aim aim = ref wiring.Aims[index];
        long old = _committed[index];
        long value = Values[aim.Gate];
        _committed[index] = value;
        _cost += aim.Factor * (value - old);
        bool wasAtRest = old == aim.Rest;
        bool isAtRest = value == aim.Rest;
        if (wasAtRest == isAtRest)
        {
            return;
        }

        IndexSet missed = aim.IsRule ? Violated : Costly;
        if (isAtRest)
        {
            missed.Remove(index);
        }
        else
        {
            missed.Add(index);
        }

        if (aim.IsRule)
        {
            CountBrokenPart(aim, isAtRest ? -1 : 1);
        }
    }

    /// <summary>A term is broken from when its first part breaks until its last is mended.</summary>
    private void CountBrokenPart(in Aim rule, int change)
    {
        _brokenParts[rule.Term] += change;
        if (_brokenParts[rule.Term] != Math.Max(0, change))
        {
            return;
        }

        if (rule.Price == Relation.Forbidden)
        {
            _broken += change;
        }
        else
        {
            _cost += change;
        }
    }
}
