namespace ReactiveAco;

/// <summary>
/// Ruin and recreate for lists: it takes runs of items out of the lists around one item, as in Christiaens and Vanden Berghe's
/// slack induction by string removals, and the ant puts each back at one of the cheapest places beside its neighbours.
/// </summary>
internal sealed class ListsRebuilder(ListsProblem problem, ListsBoard board)
{
    private const int EnoughPlaces = 8;
    private const int RandomPlaces = 2;
    private const int MostRandomPlaces = 24;
    private const int MostPlaces = 64;
    private const int LongestRun = 10;
    private const double Sharpness = 4;

    private readonly NeighbourTable _neighbours = problem.Neighbours;
    private readonly int[] _buffer = new int[problem.MostChoices];
    private readonly double[] _state = new double[problem.StateSize];
    private readonly (int List, int Position)[] _places = new (int, int)[MostPlaces];
    private readonly int[] _components = new int[MostPlaces];
    private readonly double[] _rises = new double[MostPlaces];
    private readonly List<int> _removed = [];
    private readonly StopPacer _pacer = new();
    private int _placeCount;
    private Ant _ant = null!;
    private Walk _walk = null!;

    /// <summary>Rebuilds around an item. False if that is refused, or an item finds no place.</summary>
    public bool TryRebuild(Ant ant, Walk walk, int seed, Tactic tactic)
    {
        _ant = ant;
        _walk = walk;
        _removed.Clear();
        if (!TryRuin(seed, tactic))
        {
            return false;
        }

        Shuffle(_removed);
        foreach (int item in _removed)
        {
            bool isStopped = _pacer.IsDue() && ant.ShouldStop;
            if (isStopped || !TryInsert(item, tactic.Reach))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryRuin(int seed, Tactic tactic)
    {
        ReadOnlySpan<int> neighbours = tactic.Reach == Reach.Anywhere ? [] : _neighbours[seed, _ant];
        int wanted = 2 + _ant.Random.Next(tactic.Size);
        int tries = neighbours.IsEmpty ? wanted : neighbours.Length;
        for (int rank = -1; rank < tries && _removed.Count < wanted; rank++)
        {
            int item = rank < 0 ? seed : neighbours.IsEmpty ? _ant.Random.Next(_buffer.Length) : neighbours[rank];
            int list = board.ListOf(item);
            if (list != ListsBoard.Nowhere && !board.Touched.Contains(list) && !TryRemoveRun(item, Math.Min(wanted - 1, LongestRun)))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryRemoveRun(int item, int longest)
    {
        int list = board.ListOf(item);
        ReadOnlySpan<int> items = board[list];
        int length = 1 + _ant.Random.Next(Math.Min(longest, items.Length));
        int first = Math.Clamp(board.PositionOf(item) - _ant.Random.Next(length), 0, items.Length - length);
        foreach (int removed in items.Slice(first, length))
        {
            _removed.Add(removed);
            board.Unplace(removed);
        }

        items[..first].CopyTo(_buffer);
        items[(first + length)..].CopyTo(_buffer.AsSpan(first));
        return TrySet(list, items.Length - length);
    }

    private bool TryInsert(int item, Reach reach)
    {
        _placeCount = 0;
        foreach (int neighbour in reach == Reach.Anywhere ? [] : _neighbours[item, _ant])
        {
            int list = board.ListOf(neighbour);
            if (list != ListsBoard.Nowhere)
            {
                Consider(item, list, board.PositionOf(neighbour), count: 2);
            }

            if (_placeCount >= EnoughPlaces)
            {
                break;
            }
        }

        // Random lists bring in the empty ones, and the ends of all.
        for (int tries = 0; tries < RandomPlaces || (tries < MostRandomPlaces && _placeCount < EnoughPlaces); tries++)
        {
            int list = _ant.Random.Next(board.ListCount);
            int length = board[list].Length;
            int position = reach == Reach.Anywhere ? _ant.Random.Next(length + 1) : length * _ant.Random.Next(2);
            Consider(item, list, position, count: 1);
        }

        if (_placeCount == 0)
        {
            return false;
        }

        (int chosenList, int chosenPosition) = _places[ChoosePlace(item)];
        return TrySet(chosenList, WithItem(chosenList, chosenPosition, item));
    }

    /// <summary>Prices an item at so many positions of a list, from one on.</summary>
    private void Consider(int item, int list, int position, int count)
    {
        board.Scorer.Work++;
        bool looksFull = problem.HasRules && !board.AllowsLast(list, item);
        if (looksFull && _walk.Fullness.IsProved(_ant.Random))
        {
            return;
        }

        for (int at = position; at < position + count; at++)
        {
            if (_places.AsSpan(0, _placeCount).Contains((list, at)))
            {
                continue;
            }

            bool isAllowed = board.Scorer.TryScore(list, _buffer.AsSpan(0, WithItem(list, at, item)), _state, out Cost cost);
            if (looksFull)
            {
                _walk.Fullness.Note(wasRight: !isAllowed);
            }

            if (isAllowed)
            {
                _places[_placeCount] = (list, at);
                _components[_placeCount] = problem.ComponentOf(board[list][..at], item);
                _rises[_placeCount++] = RiseOf(list, cost);
            }
        }
    }

    /// <summary>Where the worst list counts, a list's own cost says more than what an item adds to it.</summary>
    private double RiseOf(int list, Cost cost)
    {
        double added = _walk.Judge.Rise(board.CostOf(list), cost);
        return problem.Total == ListsTotal.Sum ? added : added + _walk.Judge.Rise(_walk.BestCost.WithViolation(0), cost.WithViolation(0));
    }

    /// <summary>The cheapest place has the heuristic 1, and the others less by how much dearer they are for the temperature.</summary>
    private int ChoosePlace(int item)
    {
        Span<double> heuristics = _rises.AsSpan(0, _placeCount);
        double least = double.PositiveInfinity;
        foreach (double rise in heuristics)
        {
            least = Math.Min(least, rise);
        }

        double unit = _walk.Thermostat.Temperature / Sharpness;
        foreach (ref double heuristic in heuristics)
        {
            double ratio = heuristic > least ? unit / (unit + heuristic - least) : 1;
            heuristic = ratio * ratio;
        }

        board.Scorer.Work += Repertoire.WorkPerDraw;
        return _ant.Choose(Decision.Among(item, _components.AsSpan(0, _placeCount), heuristics));
    }

    private int WithItem(int list, int position, int item)
    {
        ReadOnlySpan<int> items = board[list];
        items[..position].CopyTo(_buffer);
        _buffer[position] = item;
        items[position..].CopyTo(_buffer.AsSpan(position + 1));
        return items.Length + 1;
    }

    private bool TrySet(int list, int length)
    {
        bool isAllowed = board.TrySet(list, _buffer.AsSpan(0, length));
        board.Index(list);
        return isAllowed;
    }

    private void Shuffle(List<int> items)
    {
        for (int last = items.Count - 1; last > 0; last--)
        {
            int other = _ant.Random.Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
