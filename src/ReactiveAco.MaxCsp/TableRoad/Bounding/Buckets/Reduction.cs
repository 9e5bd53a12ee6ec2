namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Makes a network smaller at no loss. It adds up tables on the same one or two variables, and eliminates each variable whose
/// tables can be replaced by one that is no wider and hardly larger. Trees and chains vanish altogether.
/// </summary>
internal sealed class Reduction
{
    private const int MostTablesOfVariable = 8;
    private const int FreeCells = 64;
    private const int MostCellsOfSum = 1 << 18;
    private const int MostCellsInAll = 1 << 20;

    private readonly int[] _sizes;
    private readonly WorkMeter _meter;
    private readonly Joiner _joiner;
    private readonly List<Table?> _tables = [];
    private readonly List<int>[] _tablesOf;
    private readonly int[] _degrees;
    private readonly Dictionary<(int, int), int> _tableOfPair = [];
    private readonly List<(int Variable, Table[] Bucket)> _eliminated = [];
    private long _cellsLeft = MostCellsInAll;

    /// <summary>It takes the network's tables over, and changes them.</summary>
    public Reduction(CostNetwork network, WorkMeter meter)
    {
        _sizes = network.Sizes;
        _meter = meter;
        _joiner = new Joiner(_sizes, meter);
        _tablesOf = Array.ConvertAll(_sizes, _ => new List<int>());
        _degrees = new int[_sizes.Length];
        network.Tables.ForEach(Add);
        EliminateAllBut(network.LateCosts.SelectMany(late => late.Scope));
        Rest = network with { Tables = [.. _tables.OfType<Table>()] };
    }

    /// <summary>What is left. The eliminated variables are still there, but have no costs.</summary>
    public CostNetwork Rest { get; }

    /// <summary>What a completed assignment costs beyond its cost in <see cref="Rest"/>.</summary>
    public long Constant { get; private set; }

    /// <summary>Gives the eliminated variables their best values, given the others'.</summary>
    public void Complete(int[] values)
    {
        for (int index = _eliminated.Count - 1; index >= 0; index--)
        {
            (int x, Table[] bucket) = _eliminated[index];
            long least = long.MaxValue;
            int best = 0;
            for (int value = 0; value < _sizes[x]; value++)
            {
                values[x] = value;
                long cost = 0;
                foreach (Table table in bucket)
                {
                    cost += table.CostOf(values);
                }

                best = cost < least ? value : best;
                least = Math.Min(least, cost);
            }

            values[x] = best;
        }
    }

    private static (int, int) PairOf(int[] scope) => (Math.Min(scope[0], scope[^1]), Math.Max(scope[0], scope[^1]));

    private void Add(Table table)
    {
        _meter.Spend(100);
        if (table.Scope.Length == 0)
        {
            Constant += table.Cells[0];
            return;
        }

        if (table.Scope.Length <= 2)
        {
            (int, int) pair = PairOf(table.Scope);
            if (_tableOfPair.TryGetValue(pair, out int known))
            {
                Table twin = _tables[known]!;
                _joiner.Add(table, twin.Scope, twin.Cells);
                return;
            }

            _tableOfPair[pair] = _tables.Count;
        }

        foreach (int x in table.Scope)
        {
            _tablesOf[x].Add(_tables.Count);
            _degrees[x]++;
        }

        _tables.Add(table);
    }

    private void EliminateAllBut(IEnumerable<int> kept)
    {
        bool[] isKept = new bool[_sizes.Length];
        foreach (int x in kept)
        {
            isKept[x] = true;
        }

        Queue<int> waiting = new(Enumerable.Range(0, _sizes.Length));
        while (waiting.TryDequeue(out int x))
        {
            bool isCandidate = !isKept[x] && _degrees[x] is > 0 and <= MostTablesOfVariable;
            int[]? neighbours = isCandidate ? TryEliminate(x) : null;
            if (neighbours is not null)
            {
                Array.ForEach(neighbours, waiting.Enqueue);
            }
        }
    }

    /// <summary>Returns the variable's neighbours, or null if it stays.</summary>
    private int[]? TryEliminate(int x)
    {
        _meter.Spend(200 + (50 * _degrees[x]));
        _tablesOf[x].RemoveAll(index => _tables[index] is null);
        Table[] bucket = [.. _tablesOf[x].Select(index => _tables[index]!)];
        int[] scope = [.. bucket.SelectMany(table => table.Scope).Prepend(x).Distinct()];
        double cells = Table.CountTuples(scope, _sizes);
        double resultCells = cells / _sizes[x];
        bool isWider = scope.Length - 1 > Math.Max(2, bucket.Max(table => table.Scope.Length));
        bool isLarger = resultCells > Math.Min(FreeCells + bucket.Sum(table => table.Cells.Length), _cellsLeft);
        if (isWider || isLarger || cells > Math.Max(MostCellsOfSum, bucket.Max(table => table.Cells.Length)))
        {
            return null;
        }

        long[] sum = new long[(int)cells];
        foreach (int index in _tablesOf[x])
        {
            Table table = _tables[index]!;
            _joiner.Add(table, scope, sum);
            _tables[index] = null;
            Array.ForEach(table.Scope, y => _degrees[y]--);
        }

        Table result = _joiner.MinimizeFirst(scope, sum);
        _cellsLeft -= result.Cells.Length;
        _eliminated.Add((x, bucket));
        Add(result);
        return result.Scope;
    }
}
