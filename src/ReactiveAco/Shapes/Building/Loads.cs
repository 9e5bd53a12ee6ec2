namespace ReactiveAco;

/// <summary>
/// A guess at what fills a list: the numbers of its state that simply add up over its items, or else the count of them.
/// It only steers the search for room. The mean list has a load of 1 in each.
/// </summary>
internal sealed class Loads
{
    private const int MostCells = 8;
    private const int MostPairsTried = 64;
    private const double Rounding = 1e-9;

    private readonly int[] _cells;
    private readonly double[] _scales;
    private readonly double[] _bulks;
    private readonly double _scaleOfCount;

    /// <summary>The amounts are, for each item in turn, what it adds to each of the cells.</summary>
    private Loads(ListsProblem problem, int[] cells, double[] amounts)
    {
        IEnumerable<int> items = Enumerable.Range(0, problem.MostChoices);
        _cells = cells;
        _scaleOfCount = (double)problem.ListCount / problem.MostChoices;
        _scales = [.. cells.Select((_, at) => problem.ListCount / items.Sum(item => amounts[(item * cells.Length) + at]))];
        _bulks = [.. items.Select(item => BulkFrom(amounts.AsSpan(item * cells.Length, cells.Length)))];
    }

    public bool AreKnown => _cells.Length > 0;

    /// <summary>Asks the problem about every item. Null if the ant is stopped meanwhile.</summary>
    public static Loads? TryMeasure(ListsProblem problem, Ant ant)
    {
        Gauge gauge = new(problem);
        int[] cells = FindAdditiveCells(problem, gauge, ant);
        double[] state = new double[problem.StateSize];
        double[] amounts = new double[problem.MostChoices * cells.Length];
        for (int item = 0; item < problem.MostChoices && cells.Length > 0 && !ant.ShouldStop; item++)
        {
            bool isAllowed = gauge.TryStateAfter([item], state);
            for (int at = 0; isAllowed && at < cells.Length; at++)
            {
                amounts[(item * cells.Length) + at] = double.MaxNumber(state[cells[at]], 0);
            }
        }

        return ant.ShouldStop ? null : new Loads(problem, cells, amounts);
    }

    /// <summary>The share of a mean list that an item takes.</summary>
    public double BulkOf(int item) => _bulks[item];

    /// <summary>The squares of a list's loads. Their sum over all lists is higher the more the free room is gathered in a few.</summary>
    public double FillOf(ReadOnlySpan<double> state, int count)
    {
        double fill = AreKnown ? 0 : count * _scaleOfCount * count * _scaleOfCount;
        for (int at = 0; at < _cells.Length; at++)
        {
            double load = state[_cells[at]] * _scales[at];
            fill += load * load;
        }

        return fill;
    }

    private static bool AddsUp(double first, double second, double both) =>
        first >= 0 && second >= 0 && Math.Abs(first + second - both) <= Rounding * both && double.IsFinite(both);

    private static int[] FindAdditiveCells(ListsProblem problem, Gauge gauge, Ant ant)
    {
        List<int> cells = [.. Enumerable.Range(0, problem.StateSize)];
        bool[] isUsed = new bool[problem.StateSize];
        double[] first = new double[problem.StateSize];
        double[] second = new double[problem.StateSize];
        double[] both = new double[problem.StateSize];
        for (int item = 1; item < Math.Min(problem.MostChoices, MostPairsTried) && !ant.ShouldStop; item++)
        {
            bool areAllowed = gauge.TryStateAfter([item - 1], first) && gauge.TryStateAfter([item], second);
            if (areAllowed && gauge.TryStateAfter([item - 1, item], both))
            {
                cells.RemoveAll(cell => !AddsUp(first[cell], second[cell], both[cell]));
                cells.ForEach(cell => isUsed[cell] |= both[cell] > 0);
            }
        }

        return [.. cells.Where(cell => isUsed[cell]).Take(MostCells)];
    }

    private double BulkFrom(ReadOnlySpan<double> amounts)
    {
        double sum = 0;
        for (int at = 0; at < amounts.Length; at++)
        {
            sum += amounts[at] * _scales[at];
        }

        return sum > 0 ? sum / amounts.Length : _scaleOfCount;
    }

    private sealed class Gauge(ListsProblem problem)
    {
        private readonly ListScorer _scorer = new(problem);

        /// <summary>Gets the state of the first list with these items, or else of the last. False if both refuse them.</summary>
        public bool TryStateAfter(ReadOnlySpan<int> items, Span<double> state) =>
            _scorer.TryWalk(0, items, state) || _scorer.TryWalk(problem.ListCount - 1, items, state);
    }
}
