using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>The branches that a tree search has still to settle, and the choice of the next.</summary>
internal sealed class Agenda(Branching branching, Store store)
{
    /// <summary>Only so many are compared for each choice, so that a dive through a large model takes linear time.</summary>
    private const int MostCompared = 512;
    private const int MostComparedByHint = 4 * MostCompared;
    private const int MostComparedByStart = 8 * MostCompared;

    // While very many are open, fewer still are compared.
    private const int FewestOfCrowd = 8 * MostCompared;
    private const int MostComparedInCrowd = MostCompared / 16;

    /// <summary>Any positive number keeps a task's urgency below one unit of time.</summary>
    private const double UrgencyScale = 1000;

    private readonly Branch[] _branches = new Branch[branching.Hinted.Length + branching.Variables.Length + branching.Orders.Length];
    private readonly float[] _keys = new float[branching.Variables.Length + branching.Orders.Length];
    private BranchOrder _order;
    private float[] _blame = [];
    private int _hintedCount;
    private int _comparedCount;
    private int _count;

    /// <summary>How many at the front are known to be settled. A search restores it when it goes back.</summary>
    public int Settled { get; set; }

    /// <summary>The open branches that are compared; the others follow in declaration order.</summary>
    public ReadOnlySpan<Branch> Compared => _branches.AsSpan(0, _comparedCount);

    public void Start(BranchOrder order, float[] blame, AntRandom random)
    {
        _order = order;
        _blame = blame;
        _count = 0;
        Settled = 0;
        foreach (Branch hinted in order == BranchOrder.Hinted ? branching.Hinted : [])
        {
            _branches[_count] = hinted;
            _count += IsOpen(hinted) ? 1 : 0;
        }

        _hintedCount = _count;
        AddOpen(branching.Variables, isCompared: true);
        AddOpen(branching.Orders, isCompared: true);
        _comparedCount = _count;
        AddOpen(branching.Orders, isCompared: false);
        AddOpen(branching.Variables, isCompared: false);
        store.Work += _branches.Length;
        if (order != BranchOrder.Declared)
        {
            Arrange(_branches.AsSpan(_hintedCount.._comparedCount), random);
        }
    }

    public bool IsOpen(Branch branch)
    {
        if (branch.Kind != BranchKind.Order)
        {
            return !store.IsFixed(branch.Cell);
        }

        bool hasOpenWay = false;
        foreach (Way way in branch.Ways)
        {
            if (store.IsFixed(way.Flag) && store.Min(way.Flag) == way.Value)
            {
                return false;
            }

            hasOpenWay |= !store.IsFixed(way.Flag);
        }

        return hasOpenWay;
    }

    /// <summary>Null if all are settled.</summary>
    public Branch? Next()
    {
        while (Settled < _hintedCount && !IsOpen(_branches[Settled]))
        {
            Settled++;
        }

        return Settled < _hintedCount ? NextHinted() : NextByScore();
    }

    /// <summary>The first open branch's phase picks among its own. Ties go to the earliest.</summary>
    private Branch NextHinted()
    {
        Branch best = _branches[Settled];
        HintPhase phase = best.Phase!;
        double bestScore = ScoreOf(best.Cell, phase.Order);
        int end = phase.Order == VariableHint.InOrder ? Settled : Math.Min(_hintedCount, Settled + MostComparedByHint);
        int at = Settled + 1;
        for (; at < end && ReferenceEquals(_branches[at].Phase, phase); at++)
        {
            double score = IsOpen(_branches[at]) ? ScoreOf(_branches[at].Cell, phase.Order) : double.NegativeInfinity;
            if (score > bestScore)
            {
                best = _branches[at];
                bestScore = score;
            }
        }

        store.Work += 2 + ((at - Settled) >> 1);
        return best;
    }

    private double ScoreOf(int cell, VariableHint order) => order switch
    {
        VariableHint.FewestValues => -store.Size(cell),
        VariableHint.MostValues => store.Size(cell),
        VariableHint.LeastValue => -store.Min(cell),
        VariableHint.GreatestValue => store.Max(cell),
        _ => (1.0 + _blame[cell]) / store.Size(cell),
    };

    private Branch? NextByScore()
    {
        Branch? best = null;
        double bestScore = double.NegativeInfinity;
        int most = _order switch
        {
            BranchOrder.Declared => 0,
            BranchOrder.Earliest => MostComparedByStart,
            _ => _comparedCount - Settled > FewestOfCrowd ? MostComparedInCrowd : MostCompared,
        };
        int at = Settled;
        for (; at < _comparedCount && at - Settled < most; at++)
        {
            Branch branch = _branches[at];
            if (!IsOpen(branch))
            {
                _branches[at] = _branches[Settled];
                _branches[Settled++] = branch;
                continue;
            }

            double score = ScoreOf(branch);
            if (score > bestScore)
            {
                best = branch;
                bestScore = score;
            }
        }

        store.Work += 2 + ((at - Settled) >> 1);
        while (best is null && Settled < _count && !IsOpen(_branches[Settled]))
        {
            Settled++;
        }

        return best ?? (Settled < _count ? _branches[Settled] : null);
    }

    private bool IsCompared(Branch branch) => branch.Kind switch
    {
        BranchKind.Time => false,
        BranchKind.Order => _order != BranchOrder.Earliest,
        BranchKind.Defined => _order == BranchOrder.BlamedOfAll && (store.HasBits(branch.Cell) || store.Size(branch.Cell) <= 2),
        _ => true,
    };

    private void AddOpen(Branch[] branches, bool isCompared)
    {
        foreach (Branch branch in branches)
        {
            if (IsCompared(branch) == isCompared && IsOpen(branch))
            {
                _branches[_count++] = branch;
            }
        }
    }

    /// <summary>
    /// Shuffles, to break ties at random. If not all can be compared, the most blamed come first, and neighbours stay together.
    /// </summary>
    private void Arrange(Span<Branch> branches, AntRandom random)
    {
        if (branches.Length <= MostCompared || _order == BranchOrder.Earliest)
        {
            Shuffling.Shuffle(branches, random);
            return;
        }

        for (int at = 0; at < branches.Length; at++)
        {
            _keys[at] = ((float)at / branches.Length) - _blame[branches[at].Cell];
        }

        _keys.AsSpan(0, branches.Length).Sort(branches);
        store.Work += 4L * branches.Length;
    }

    private double ScoreOf(Branch branch)
    {
        if (branch.Kind == BranchKind.Order)
        {
            double blame = 1;
            double room = 2;
            foreach (Way way in branch.Ways)
            {
                blame += _blame[way.Flag];
                room += way.Before >= 0 ? store.Size(way.Before) : 0;
            }

            return blame / room;
        }

        if (_order == BranchOrder.Earliest && branch.Kind == BranchKind.Task)
        {
            // After all other decisions; and of two that can start at once, the more urgent.
            double slack = store.Max(branch.Cell) - store.Min(branch.Cell);
            double start = (double)store.Min(branch.Cell) - int.MinValue;
            return -start - (slack / (slack + UrgencyScale));
        }

        return (1.0 + _blame[branch.Cell]) / store.Size(branch.Cell);
    }
}
