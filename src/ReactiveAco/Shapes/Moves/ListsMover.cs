namespace ReactiveAco;

/// <summary>The moves of lists. Each starts from an item and a place, in its own list or another, that it should reach.</summary>
internal sealed class ListsMover : Mover
{
    private const int WorkPerMove = 4;

    // At a dead end, a move starts from the item whose list has most room among up to so many.
    private const int MostRivals = 12;

    // There, a move may lose this much fill.
    private const double FillTolerance = 1e-5;

    private readonly ListsProblem _problem;
    private readonly NeighbourTable _neighbours;
    private readonly ListsBoard _board;
    private readonly ListsSplicer _splicer;
    private readonly ListsRebuilder _rebuilder;
    private readonly ListsEjector _ejector;
    private readonly List<int> _missing = [];
    private readonly double _sign;
    private bool _isRebuild;
    private bool _isEjection;

    public ListsMover(ListsProblem problem)
    {
        _problem = problem;
        _neighbours = problem.Neighbours;
        _board = new ListsBoard(problem);
        _rebuilder = new ListsRebuilder(problem, _board);
        _ejector = new ListsEjector(problem, _board);
        _splicer = new ListsSplicer(_board, problem.MostChoices);
        Size = problem.MostChoices;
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

    public override int Size { get; }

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
        for (int item = 0; item < Size; item++)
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
        if (Size == 0 || (Missing > 0 && !_problem.TryMeasureLoads(Ant)))
        {
            return false;
        }

        _isRebuild = Missing == 0 && (Kind)tactic.Move == Kind.Rebuild;
        _isEjection = Missing > 0 && _ejector.IsDue(Random, Walk);
        bool isAllowed = Missing > 0 ? TryMakeRoom(tactic.Reach) : TryWhole(tactic);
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
        if (_isEjection)
        {
            _missing.Clear();
            _missing.AddRange(_ejector.LeftOver);
        }

        Missing = TrialMissing;
        Cost = TrialCost;
    }

    /// <summary>Moves that place no item should gather the free room in a few lists.</summary>
    public override bool JudgeInDeadEnd()
    {
        double loss = 0;
        foreach (int list in _board.Touched)
        {
            loss += _board.OriginalFillOf(list) - _board.FillOf(list);
        }

        return _isEjection || loss <= 0 || loss < FillTolerance * Random.NextDouble();
    }

    public override void Undo()
    {
        _board.Undo(reindexes: _isRebuild || _isEjection);
        if (_isEjection)
        {
            _missing.ForEach(_board.Unplace);
        }
    }

    public override void Settle()
    {
        Cost = Missing > 0 ? Cost.DeadEnd : _board.Total();
        CollectWork();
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
        TrialMissing = _isEjection ? _ejector.LeftOver.Count : Missing;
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

    private bool TryWhole(Tactic tactic)
    {
        int item = Random.Next(Size);
        return _isRebuild ? _rebuilder.TryRebuild(Ant, Walk, item, tactic) : TryMove(item, OtherFor(item, tactic), tactic);
    }

    /// <summary>Mostly small swaps between lists that have room, since a full list has little to gain.</summary>
    private bool TryMakeRoom(Reach reach)
    {
        if (_isEjection)
        {
            return _ejector.TryPlace(Ant, Walk, _missing);
        }

        Kind kind = Random.Next(8) switch { 0 => Kind.Cross, 1 or 2 => Kind.Shift, _ => Kind.Swap };
        Tactic tactic = new((int)kind, reach, Size: Random.Next(2) == 0 ? 2 : 4);
        int item = ItemWithRoom();
        bool isUsual = reach == Reach.Neighbours || Random.Next(8) == 0;
        return TryMove(item, isUsual ? OtherFor(item, tactic) : ItemWithRoom(), tactic);
    }

    private int ItemWithRoom()
    {
        int rivals = 1 + Random.Next(MostRivals);
        int chosen = 0;
        double least = double.PositiveInfinity;
        for (int rival = 0; rival < rivals; rival++)
        {
            int item = Random.Next(Size);
            double fill = _board.ListOf(item) == ListsBoard.Nowhere ? double.MaxValue : _board.FillOf(_board.ListOf(item));
            chosen = fill < least ? item : chosen;
            least = Math.Min(least, fill);
        }

        Work += rivals;
        return chosen;
    }

    /// <summary>The item that a move aims for, or -1 for an end of some list.</summary>
    private int OtherFor(int item, Tactic tactic) =>
        tactic.Reach == Reach.Neighbours ? Among(_neighbours[item, Ant], 4 * tactic.Size) : Random.Next(Size + 1) - 1;

    private bool TryMove(int item, int other, Tactic tactic)
    {
        int list = _board.ListOf(item);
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
            return _splicer.TryReverse(list, _board.PositionOf(item), gap);
        }

        bool isForward = Random.Next(2) == 0;
        int longest = kind == Kind.Cross ? 0 : tactic.Size / 2;
        Range run = RunFrom(_board.PositionOf(item) + (isForward ? 0 : 1), isForward, longest, _board[list].Length);
        Range otherRun = kind == Kind.Shift ? gap..gap : RunFrom(gap, isAfter, longest, _board[otherList].Length);
        bool isTurned = isForward != isAfter;
        return list == otherList
            ? _splicer.TryExchangeWithin(list, run, otherRun, isTurned)
            : _splicer.TryExchange(list, run, otherList, otherRun, isTurned);
    }

    /// <summary>A run of random length from a gap; with a longest of 0, to the list's end.</summary>
    private Range RunFrom(int gap, bool isForward, int longest, int listLength)
    {
        int length = longest == 0 ? listLength : 1 + Random.Next(longest);
        return isForward ? gap..Math.Min(gap + length, listLength) : Math.Max(gap - length, 0)..gap;
    }
}
