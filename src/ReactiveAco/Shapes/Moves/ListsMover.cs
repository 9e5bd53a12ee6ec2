namespace ReactiveAco;

/// <summary>The moves of lists. Each starts from an item and a place, in its own list or another, that it should reach.</summary>
internal sealed class ListsMover : Mover
{
    private const int WorkPerMove = 4;

    private readonly ListsProblem _problem;
    private readonly NeighbourTable _neighbours;
    private readonly ListsBoard _board;
    private readonly ListsRebuilder _rebuilder;
    private readonly List<int> _missing = [];
    private readonly int[] _buffer;
    private readonly double _sign;
    private int _length;
    private bool _isRebuild;

    public ListsMover(ListsProblem problem)
    {
        _problem = problem;
        _neighbours = problem.Neighbours;
        _board = new ListsBoard(problem);
        _rebuilder = new ListsRebuilder(problem, _board);
        _buffer = new int[problem.MostChoices];
        _sign = problem.Goal == Goal.Minimize ? 1 : -1;
    }

    private enum Kind
    {
        /// <summary>A run of items moves.</summary>
        Shift,

        /// <summary>Two runs change places.</summary>
        Swap,

        /// <summary>Two lists exchange their ends, or a part of one list is reversed.</summary>
        Cross,
        Rebuild,
    }

    public override int Size => _buffer.Length;

    public static Repertoire RepertoireFor() => new(Enum.GetNames<Kind>(), [Reach.Anywhere, Reach.Neighbours], int.MaxValue)
    {
        Turnover = null,
        HasLists = true,
        HasNeighbours = true,
    };

    public override void Load(ReadOnlySpan<int> solution)
    {
        _board.Clear();
        int list = 0;
        foreach (Range items in solution.Split(ListsProblem.Separator))
        {
            if (!_board.TrySet(list, solution[items]))
            {
                _board.TrySet(list, []);
            }

            list++;
        }

        _board.Commit();
        _missing.Clear();
        for (int item = 0; item < _buffer.Length; item++)
        {
            if (_board.ListOf(item) == ListsBoard.Nowhere)
            {
                _missing.Add(item);
            }
        }

        Missing = _missing.Count;
        Settle();
    }

    public override void CopyTo(List<int> solution)
    {
        solution.Clear();
        for (int list = 0; list < _board.ListCount; list++)
        {
            solution.AddRange(_board.Original(list));
            solution.Add(ListsProblem.Separator);
        }

        solution.RemoveAt(solution.Count - 1);
        Work += _board.ListCount;
    }

    public override bool Try(Tactic tactic)
    {
        Work += WorkPerMove;
        _isRebuild = (Kind)tactic.Move == Kind.Rebuild;
        if (_buffer.Length == 0)
        {
            return false;
        }

        int item = Random.Next(_buffer.Length);
        bool isAllowed = _isRebuild ? _rebuilder.TryRebuild(Ant, Walk, item, tactic, _missing) : TryMove(item, tactic);
        if (isAllowed)
        {
            Price();
        }

        CollectWork();
        return isAllowed;
    }

    public override void Accept(bool isTelling)
    {
        foreach (int list in isTelling ? _board.Touched : [])
        {
            RememberLinks(list);
        }

        _board.Commit();
        if (_isRebuild)
        {
            _missing.Clear();
            _missing.AddRange(_rebuilder.LeftOver);
        }

        Missing = TrialMissing;
        Cost = TrialCost;
    }

    /// <summary>Cheap lists tend to have room, so moves that place no item only descend.</summary>
    public override bool JudgeInDeadEnd() => _isRebuild ? _rebuilder.JudgeLeftOver(_missing) : RiseOfTouched() <= 0;

    public override void Undo()
    {
        _board.Undo(reindexes: _isRebuild);
        _missing.ForEach(_board.Unplace);
    }

    public override void Settle()
    {
        Cost = Missing > 0 ? Cost.DeadEnd : _board.Total();
        CollectWork();
    }

    private double RiseOfTouched()
    {
        double rise = 0;
        foreach (int list in _board.Touched)
        {
            rise += Walk.Judge.Rise(_board.OriginalCostOf(list), _board.CostOf(list));
        }

        return rise;
    }

    private void RememberLinks(int list)
    {
        ReadOnlySpan<int> items = _board[list];
        for (int position = 1; position < items.Length; position++)
        {
            Walk.Partners.NoteEitherWay(items[position - 1], items[position]);
        }
    }

    private void CollectWork()
    {
        Work += _board.Scorer.Work;
        _board.Scorer.Work = 0;
    }

    private void Price()
    {
        TrialMissing = _isRebuild ? _rebuilder.LeftOver.Count : Missing;
        TrialBias = 0;
        if (TrialMissing > 0)
        {
            TrialCost = Cost.DeadEnd;
            return;
        }

        // Taking a violation or an infinity back out of a sum is not exact.
        Cost total = Cost;
        bool isExact = _problem.Total == ListsTotal.Sum && Cost.IsFeasible;
        bool isPressed = _problem.Total == ListsTotal.Worst && Missing == 0;
        foreach (int list in _board.Touched)
        {
            total = isExact ? total.Without(_board.OriginalCostOf(list)).Plus(_board.CostOf(list)) : total;
            TrialBias += isPressed ? Pressure(_board.CostOf(list)) - Pressure(_board.OriginalCostOf(list)) : 0;
        }

        // Nor is taking out a real penalty that dwarfed the rest.
        isExact &= total.IsInteger || Math.Abs(total.ToDouble()) > Math.Abs(Cost.ToDouble()) / 2;
        TrialCost = isExact ? total : _board.Total();
        TrialBias = double.IsFinite(TrialBias) ? TrialBias : 0;
    }

    /// <summary>
    /// Most moves leave the worst list alone. They are steered by a measure that grows as a list comes near to being the worst.
    /// </summary>
    private double Pressure(Cost list)
    {
        double span = Math.Abs(Walk.BestCost.ToDouble());
        double closeness = Math.Max(0, span + (_sign * list.Minus(Walk.BestCost)));
        return closeness * closeness / (2 * span * Math.Sqrt(_board.ListCount));
    }

    private bool TryMove(int item, Tactic tactic)
    {
        int list = _board.ListOf(item);
        int other = tactic.Reach == Reach.Neighbours ? Among(_neighbours[item], 4 * tactic.Size) : Random.Next(_buffer.Length + 1) - 1;
        int otherList = other < 0 ? Random.Next(_board.ListCount) : _board.ListOf(other);
        if (list == ListsBoard.Nowhere || otherList == ListsBoard.Nowhere || other == item)
        {
            return false;
        }

        // The item should stand in the gap before or after the other, with its run leading away from that.
        bool isAfter = Random.Next(2) == 0;
        int gap = other < 0 ? (isAfter ? 0 : _board[otherList].Length) : _board.PositionOf(other) + (isAfter ? 1 : 0);
        Kind kind = (Kind)tactic.Move;
        if (kind == Kind.Cross && list == otherList)
        {
            return TryReverse(list, _board.PositionOf(item), gap);
        }

        bool isForward = Random.Next(2) == 0;
        int longest = kind == Kind.Cross ? 0 : tactic.Size / 2;
        Range run = RunFrom(_board.PositionOf(item) + (isForward ? 0 : 1), isForward, longest, _board[list].Length);
        Range otherRun = kind == Kind.Shift ? gap..gap : RunFrom(gap, isAfter, longest, _board[otherList].Length);
        bool isTurned = isForward != isAfter;
        return list == otherList ? TryExchangeWithin(list, run, otherRun, isTurned) : TryExchange(list, run, otherList, otherRun, isTurned);
    }

    /// <summary>A run of random length from a gap; with a longest of 0, to the list's end.</summary>
    private Range RunFrom(int gap, bool isForward, int longest, int listLength)
    {
        int length = longest == 0 ? listLength : 1 + Random.Next(longest);
        return isForward ? gap..Math.Min(gap + length, listLength) : Math.Max(gap - length, 0)..gap;
    }

    private bool TryExchange(int list, Range run, int otherList, Range otherRun, bool isTurned)
    {
        ReadOnlySpan<int> items = _board[list];
        ReadOnlySpan<int> others = _board[otherList];
        return TrySplice(otherList, others, otherRun, items[run], isTurned) && TrySplice(list, items, run, others[otherRun], isTurned);
    }

    private bool TrySplice(int list, ReadOnlySpan<int> items, Range replaced, ReadOnlySpan<int> run, bool isTurned)
    {
        _length = 0;
        Append(items[..replaced.Start]);
        Append(run, isTurned);
        Append(items[replaced.End..]);
        return _board.TrySet(list, _buffer.AsSpan(0, _length));
    }

    private bool TryExchangeWithin(int list, Range run, Range otherRun, bool isTurned)
    {
        (Range first, Range second) = run.End.Value <= otherRun.Start.Value ? (run, otherRun) : (otherRun, run);
        if (first.End.Value > second.Start.Value)
        {
            return false;
        }

        ReadOnlySpan<int> items = _board[list];
        _length = 0;
        Append(items[..first.Start]);
        Append(items[second], isTurned);
        Append(items[first.End..second.Start]);
        Append(items[first], isTurned);
        Append(items[second.End..]);
        return !items.SequenceEqual(_buffer.AsSpan(0, _length)) && _board.TrySet(list, _buffer.AsSpan(0, _length));
    }

    private bool TryReverse(int list, int position, int gap)
    {
        Range turned = position < gap ? position..gap : gap..(position + 1);
        ReadOnlySpan<int> items = _board[list];
        return items[turned].Length > 1 && TrySplice(list, items, turned, items[turned], isTurned: true);
    }

    private void Append(ReadOnlySpan<int> items, bool isTurned = false)
    {
        Span<int> target = _buffer.AsSpan(_length, items.Length);
        items.CopyTo(target);
        if (isTurned)
        {
            target.Reverse();
        }

        _length += items.Length;
    }
}
