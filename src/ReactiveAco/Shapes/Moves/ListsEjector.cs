namespace ReactiveAco;

/// <summary>
/// Finds a place for an item that has none, if need be by pushing one or two others out. It prefers those that are small and have
/// seldom lacked a place, as in Nagata and Bräysy's guided ejection search.
/// </summary>
internal sealed class ListsEjector(ListsProblem problem, ListsBoard board)
{
    private const int None = -1;
    private const int MostEndsTried = 256;
    private const int ListsTried = 12;
    private const int TrialsPerItem = 3;
    private const int MostTrialsPerList = 48;

    // Where only loads decide what fits, an item's bulk says far more than its history, and most work should go to gathering room.
    private const int AbsencesPerBulkInPacking = 100;
    private const int MovesPerEjectionInPacking = 200;
    private const int MovesPerEjection = 40;

    private readonly int[] _buffer = new int[problem.MostChoices];
    private readonly double[] _state = new double[problem.StateSize];
    private AntRandom _random = null!;
    private Walk _walk = null!;
    private int _absencesPerBulk;
    private Ejection _best;
    private double _bestWeight;

    /// <summary>The items that lack a place after the last trial.</summary>
    public List<int> LeftOver { get; } = [];

    /// <summary>Whether the next move should be an ejection.</summary>
    public bool IsDue(AntRandom random, Walk walk) => random.Next(IsPacking(walk) ? MovesPerEjectionInPacking : MovesPerEjection) == 0;

    /// <summary>Places one of the missing items. False if it finds no way that is worth taking.</summary>
    public bool TryPlace(Ant ant, Walk walk, List<int> missing)
    {
        _random = ant.Random;
        _walk = walk;
        _absencesPerBulk = IsPacking(walk) ? AbsencesPerBulkInPacking : 1;
        _bestWeight = double.PositiveInfinity;
        int item = missing[_random.Next(missing.Count)];
        ConsiderEnds(item);
        ReadOnlySpan<int> neighbours = _random.Next(2) == 0 ? problem.Neighbours[item, ant] : [];
        for (int rank = 0; rank < ListsTried && _bestWeight > 0 && !ant.ShouldStop; rank++)
        {
            int list = rank < neighbours.Length ? board.ListOf(neighbours[rank]) : ListsBoard.Nowhere;
            ConsiderEjections(item, list == ListsBoard.Nowhere ? _random.Next(board.ListCount) : list);
        }

        walk.Absences[item] += _bestWeight > 0 ? 1 : 0;
        bool losesTooMuch = _best.Second != None && _bestWeight > WeightOf(item);
        return double.IsFinite(_bestWeight) && !losesTooMuch && TryBest(item, missing);
    }

    private bool IsPacking(Walk walk) => problem.Loads.AreKnown && !walk.Fullness.IsRefuted;

    private bool TryBest(int item, List<int> missing)
    {
        LeftOver.Clear();
        LeftOver.AddRange(missing);
        LeftOver.Remove(item);
        PushOut(_best.First);
        PushOut(_best.Second);
        bool isAllowed = board.TrySet(_best.List, After(_best, item));
        board.Index(_best.List);
        return isAllowed;
    }

    private void PushOut(int position)
    {
        if (position != None)
        {
            int item = board[_best.List][position];
            board.Unplace(item);
            LeftOver.Add(item);
        }
    }

    private void ConsiderEnds(int item)
    {
        int first = _random.Next(board.ListCount);
        for (int offset = 0; offset < Math.Min(board.ListCount, MostEndsTried) && _bestWeight > 0; offset++)
        {
            int list = (first + offset) % board.ListCount;
            board.Scorer.Work++;
            if (board.AllowsLast(list, item))
            {
                Consider(new Ejection(list, board[list].Length, None, None), item);
            }
        }
    }

    private void ConsiderEjections(int item, int list)
    {
        int length = board[list].Length;
        bool looksFull = !board.AllowsLast(list, item);
        for (int trials = Math.Min(TrialsPerItem * length, MostTrialsPerList); trials > 0; trials--)
        {
            Ejection ejection = Draw(list, length);
            bool isBetter = Consider(ejection, item);
            if (isBetter && looksFull && ejection.First == None)
            {
                _walk.Fullness.Note(wasRight: false);
            }
        }
    }

    /// <summary>No item, one or two. Half of them are those beside the gap, which a time window would clash with.</summary>
    private Ejection Draw(int list, int length)
    {
        int gap = _random.Next(length + 1);
        int first = _random.Next(2) == 0 ? Math.Min(gap, length - 1) : _random.Next(length);
        int second = _random.Next(2) == 0 ? first - 1 : _random.Next(length);
        return _random.Next(4) switch
        {
            0 => new Ejection(list, gap, None, None),
            1 when second != first => new Ejection(list, gap, first, second),
            _ => new Ejection(list, gap, first, None),
        };
    }

    /// <summary>Returns whether it is allowed and the lightest so far.</summary>
    private bool Consider(Ejection ejection, int item)
    {
        board.Scorer.Work++;
        double weight = WeightAt(ejection.List, ejection.First) + WeightAt(ejection.List, ejection.Second);
        if (weight >= _bestWeight || !board.Scorer.TryScore(ejection.List, After(ejection, item), _state, out _))
        {
            return false;
        }

        _best = ejection;
        _bestWeight = weight;
        return true;
    }

    private double WeightAt(int list, int position) => position == None ? 0 : WeightOf(board[list][position]);

    private double WeightOf(int item) => problem.Loads.BulkOf(item) * (_absencesPerBulk + _walk.Absences[item]);

    private ReadOnlySpan<int> After(Ejection ejection, int item)
    {
        ReadOnlySpan<int> items = board[ejection.List];
        int length = 0;
        for (int position = 0; position <= items.Length; position++)
        {
            if (position == ejection.Gap)
            {
                _buffer[length++] = item;
            }

            if (position < items.Length && position != ejection.First && position != ejection.Second)
            {
                _buffer[length++] = items[position];
            }
        }

        return _buffer.AsSpan(0, length);
    }

    /// <summary>The item goes into a gap of a list, and those at up to two positions leave.</summary>
    private readonly record struct Ejection(int List, int Gap, int First, int Second);
}
