using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>
/// Lists with their costs and states, and where each item stands. A list is copied aside when a trial first edits it,
/// so undoing and pricing a trial take time only for the lists that it touched.
/// </summary>
internal sealed class ListsBoard
{
    public const int Nowhere = -1;

    private readonly ListsProblem _problem;
    private readonly Row[] _rows;
    private readonly Row[] _originals;
    private readonly bool[] _isTouched;
    private readonly List<int> _touched = [];
    private readonly int[] _listOf;
    private readonly int[] _positionOf;

    public ListsBoard(ListsProblem problem)
    {
        _problem = problem;
        _rows = [.. Enumerable.Range(0, problem.ListCount).Select(_ => new Row(problem.StateSize))];
        _originals = [.. Enumerable.Range(0, problem.ListCount).Select(_ => new Row(problem.StateSize))];
        _isTouched = new bool[problem.ListCount];
        _listOf = new int[problem.MostChoices];
        _positionOf = new int[problem.MostChoices];
        Scorer = new ListScorer(problem);
    }

    public ListScorer Scorer { get; }

    public int ListCount => _rows.Length;

    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(_touched);

    public ReadOnlySpan<int> this[int list] => _rows[list].Items;

    /// <summary>A list as it was before the trial.</summary>
    public ReadOnlySpan<int> Original(int list) => (_isTouched[list] ? _originals : _rows)[list].Items;

    public Cost CostOf(int list) => _rows[list].Cost;

    public Cost OriginalCostOf(int list) => (_isTouched[list] ? _originals : _rows)[list].Cost;

    /// <inheritdoc cref="Loads.FillOf"/>
    public double FillOf(int list) => FillOf(_rows[list]);

    public double OriginalFillOf(int list) => FillOf((_isTouched[list] ? _originals : _rows)[list]);

    public int ListOf(int item) => _listOf[item];

    public int PositionOf(int item) => _positionOf[item];

    /// <summary>Whether an item may follow a list's last.</summary>
    public bool AllowsLast(int list, int item) => _problem.CallIsAllowed(new PartialSolution(this[list], _rows[list].State, list), item);

    public void Clear()
    {
        Array.Fill(_listOf, Nowhere);
        Array.ForEach(_rows, static row => row.Count = 0);
    }

    /// <summary>Gives a list new items, which must not be a view of its own, and scores it. False if it is refused.</summary>
    public bool TrySet(int list, ReadOnlySpan<int> items)
    {
        if (!_isTouched[list])
        {
            (_rows[list], _originals[list]) = (_originals[list], _rows[list]);
            _isTouched[list] = true;
            _touched.Add(list);
        }

        Row row = _rows[list];
        row.Set(items);
        return Scorer.TryScore(list, row.Items, row.State, out row.Cost);
    }

    /// <summary>Brings the places of a list's items up to date. Undoing does so itself.</summary>
    public void Index(int list)
    {
        ReadOnlySpan<int> items = this[list];
        for (int position = 0; position < items.Length; position++)
        {
            _listOf[items[position]] = list;
            _positionOf[items[position]] = position;
        }
    }

    public void Unplace(int item) => _listOf[item] = Nowhere;

    public void Commit() => Close(reindexes: true);

    public void Undo(bool reindexes)
    {
        foreach (int list in _touched)
        {
            (_rows[list], _originals[list]) = (_originals[list], _rows[list]);
        }

        Close(reindexes);
    }

    /// <summary>The cost of all lists, added up afresh.</summary>
    public Cost Total()
    {
        Cost total = _rows[0].Cost;
        for (int list = 1; list < _rows.Length; list++)
        {
            total = _problem.Combine(total, _rows[list].Cost);
        }

        Scorer.Work += _rows.Length;
        return total;
    }

    private double FillOf(Row row) => _problem.Loads.FillOf(row.State, row.Count);

    private void Close(bool reindexes)
    {
        foreach (int list in _touched)
        {
            _isTouched[list] = false;
            if (reindexes)
            {
                Index(list);
            }
        }

        _touched.Clear();
    }

    private sealed class Row(int stateSize)
    {
        public Cost Cost;
        private int[] _items = [];

        public int Count { get; set; }

        public double[] State { get; } = new double[stateSize];

        public ReadOnlySpan<int> Items => _items.AsSpan(0, Count);

        public void Set(ReadOnlySpan<int> items)
        {
            if (items.Length > _items.Length)
            {
                _items = new int[2 * items.Length];
            }

            items.CopyTo(_items);
            Count = items.Length;
        }
    }
}
