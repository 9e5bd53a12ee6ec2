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

    private readonly ListsProblem _problem;
    private readonly int[] _cells;
    private readonly double[] _scales;
    private readonly double[] _bulks;
    private readonly double _scaleOfCount;

    public Loads(ListsProblem problem)
    {
        _problem = problem;
        _cells = FindAdditiveCells();
        _scaleOfCount = (double)problem.ListCount / problem.MostChoices;
        double[][] amounts = [.. Enumerable.Range(0, problem.MostChoices).Select(AmountsOf)];
        _scales = [.. _cells.Select((_, at) => problem.ListCount / amounts.Sum(amount => amount[at]))];
        _bulks = Array.ConvertAll(amounts, BulkFrom);
    }

    public bool AreKnown => _cells.Length > 0;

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

    private double BulkFrom(double[] amounts)
    {
        double sum = amounts.Select((amount, at) => amount * _scales[at]).Sum();
        return sum > 0 ? sum / amounts.Length : _scaleOfCount;
    }

    private double[] AmountsOf(int item)
    {
        double[]? state = AreKnown ? StateAfter([item]) : null;
        return Array.ConvertAll(_cells, cell => state is not null && state[cell] > 0 ? state[cell] : 0);
    }

    private int[] FindAdditiveCells()
    {
        List<int> cells = [.. Enumerable.Range(0, _problem.StateSize)];
        bool[] isUsed = new bool[_problem.StateSize];
        for (int item = 1; item < Math.Min(_problem.MostChoices, MostPairsTried); item++)
        {
            if (StateAfter([item - 1]) is { } first && StateAfter([item]) is { } second && StateAfter([item - 1, item]) is { } both)
            {
                cells.RemoveAll(cell => !AddsUp(first[cell], second[cell], both[cell]));
                cells.ForEach(cell => isUsed[cell] |= both[cell] > 0);
            }
        }

        return [.. cells.Where(cell => isUsed[cell]).Take(MostCells)];
    }

    /// <summary>The state of the first list with these items, or else of the last; null if both refuse them.</summary>
    private double[]? StateAfter(ReadOnlySpan<int> items)
    {
        ListScorer scorer = new(_problem);
        double[] state = new double[_problem.StateSize];
        return scorer.TryWalk(0, items, state) || scorer.TryWalk(_problem.ListCount - 1, items, state) ? state : null;
    }
}
