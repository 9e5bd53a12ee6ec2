using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>
/// The Lagrangian relaxation of a set cover: a price for each row, found by subgradient steps. A column whose cost is far above the
/// prices of its rows is seldom in a good cover, so a search can do with the others, the core.
/// </summary>
internal sealed class CoverRelaxation
{
    private const long MostWork = 1 << 27;
    private const int MostSteps = 400;
    private const int FewestSteps = 30;
    private const int StepsBeforeHalving = 20;

    // With more, one step that covers rows a thousandfold drags all later ones along.
    private const double Momentum = 0.3;
    private const double RoundingMargin = 1e-14;

    /// <summary>Each step aims at this multiple of the best bound so far.</summary>
    private const double TargetFactor = 1.1;
    private const int LeastColumnsPerRow = 2;
    private const int CoreColumnsOfEachRow = 5;

    private readonly ClauseSet _set;
    private readonly int[] _columns;
    private readonly double[] _reducedCosts;
    private readonly double[] _shortfalls;
    private double[] _prices;

    public CoverRelaxation(ClauseSet set, CancellationToken cancellationToken)
    {
        _set = set;
        _columns = [.. Enumerable.Range(0, set.VariableCount).Select(v => (2 * v) + (set.LiteralCosts[2 * v] > 0 ? 0 : 1))];
        _reducedCosts = new double[set.VariableCount];
        _shortfalls = new double[set.ClauseCount];
        _prices = CheapestShares();
        Ascend(cancellationToken);
        Core = Simplifier.Reduce(set, [.. LeftOut().Select(column => _columns[column] ^ 1)], cancellationToken);
    }

    /// <summary>The cover with only its promising columns.</summary>
    public ClauseSet Core { get; }

    /// <summary>No cover costs less.</summary>
    public long Bound { get; private set; }

    /// <summary>Whether a cover has columns to spare, and is small enough for the steps that it takes.</summary>
    public static bool Suits(ClauseSet cover) =>
        cover.VariableCount >= (long)LeastColumnsPerRow * cover.ClauseCount && cover.Size <= 4 * MostWork / FewestSteps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] CheapestShares()
    {
        double[] shares = new double[_set.ClauseCount];
        Array.Fill(shares, double.MaxValue);
        foreach (int literal in _columns)
        {
            ReadOnlySpan<int> rows = _set.ClausesOf(literal);
            foreach (int row in rows)
            {
                shares[row] = Math.Min(shares[row], (double)_set.LiteralCosts[literal] / rows.Length);
            }
        }

        return shares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ascend(CancellationToken cancellationToken)
    {
        double[] bestPrices = [.. _prices];
        double[] direction = new double[_prices.Length];
        double best = 0;
        double pace = 1;
        int idleSteps = 0;
        for (long left = Math.Clamp(MostWork / _set.Size, FewestSteps, MostSteps); left > 0; left--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double value = Relax();
            idleSteps++;
            if (value > best)
            {
                best = value;
                _prices.CopyTo(bestPrices, 0);
                idleSteps = 0;
            }
            else if (idleSteps % StepsBeforeHalving == 0)
            {
                pace /= 2;
            }

            double norm = 0;
            for (int row = 0; row < direction.Length; row++)
            {
                double slope = (Momentum * direction[row]) + ((1 - Momentum) * _shortfalls[row]);
                direction[row] = _prices[row] == 0 ? Math.Max(slope, 0) : slope;
                norm += direction[row] * direction[row];
            }

            double length = pace * (TargetFactor - 1) * best / Math.Max(norm, 1);
            for (int row = 0; row < direction.Length; row++)
            {
                _prices[row] = Math.Max(0, _prices[row] + (length * direction[row]));
            }
        }

        _prices = bestPrices;

        // The margin is far more than all the sums can have lost in rounding.
        double margin = RoundingMargin * _set.Size * _prices.Sum();
        Bound = (long)Math.Max(0, Math.Ceiling(Relax() - margin));
    }

    /// <summary>The bound that the prices give. It leaves the reduced costs, and how far each row is from being covered once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Relax()
    {
        double[] prices = _prices;
        double value = 0;
        foreach (double price in prices)
        {
            value += price;
        }

        Array.Fill(_shortfalls, 1);
        for (int column = 0; column < _columns.Length; column++)
        {
            ReadOnlySpan<int> rows = _set.ClausesOf(_columns[column]);
            double reduced = _set.LiteralCosts[_columns[column]];
            foreach (int row in rows)
            {
                reduced -= prices[row];
            }

            _reducedCosts[column] = reduced;
            if (reduced < 0)
            {
                value += reduced;
                foreach (int row in rows)
                {
                    _shortfalls[row]--;
                }
            }
        }

        return value;
    }

    /// <summary>The core has the columns of least reduced cost: some for each row, and as many again as there are rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> LeftOut()
    {
        int[] order = [.. Enumerable.Range(0, _columns.Length).OrderBy(column => _reducedCosts[column])];
        int[] keptOfRow = new int[_set.ClauseCount];
        List<int> leftOut = [];
        for (int rank = 0; rank < order.Length; rank++)
        {
            bool isKept = rank < _set.ClauseCount;
            foreach (int row in _set.ClausesOf(_columns[order[rank]]))
            {
                isKept |= keptOfRow[row] < CoreColumnsOfEachRow;
                keptOfRow[row]++;
            }

            if (!isKept)
            {
                leftOut.Add(order[rank]);
            }
        }

        return leftOut;
    }
}
