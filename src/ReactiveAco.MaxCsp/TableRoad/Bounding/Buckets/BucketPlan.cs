using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Tables that are added up, so that a variable can be minimized out of them.</summary>
internal sealed class MiniBucket
{
    /// <summary>The variables of the sum.</summary>
    public List<int> Scope { get; } = [];

    /// <summary>The tables by number: first the network's, then the result of each mini-bucket in turn.</summary>
    public List<int> Inputs { get; } = [];

    /// <summary>The size of the sum.</summary>
    public double Cells { get; set; } = 1;
}

/// <summary>
/// Plans an elimination in which no sum has more than some number of cells. A bucket that would is split into mini-buckets
/// (Dechter and Rish), and then the result is only a lower bound.
/// </summary>
internal sealed class BucketPlan
{
    private const int StepsPerTable = 200;

    private readonly int[] _sizes;
    private readonly int[] _ranks;
    private readonly List<int[]> _scopes = [];
    private readonly List<int>[] _waiting;
    private double _stepsPerDescent;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BucketPlan(CostNetwork network, int[] order, double mostCells, WorkMeter meter)
    {
        _sizes = network.Sizes;
        _ranks = new int[order.Length];
        _waiting = new List<int>[order.Length];
        Order = order;
        Buckets = new List<MiniBucket>[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            _ranks[order[rank]] = rank;
            _waiting[rank] = [];
        }

        foreach (Table table in network.Tables)
        {
            Place(table.Scope);
        }

        for (int rank = 0; rank < order.Length; rank++)
        {
            Buckets[rank] = Split(CollectionsMarshal.AsSpan(_waiting[rank]), mostCells, meter);
            Close(Buckets[rank], order[rank]);
        }
    }

    public int[] Order { get; }

    /// <summary>By rank. The scopes of a bucket's parts start alike: with its variable, and then the others that all have.</summary>
    public List<MiniBucket>[] Buckets { get; }

    public bool IsExact { get; private set; } = true;

    /// <summary>The cells of all the results, which are kept.</summary>
    public double KeptCells { get; private set; }

    /// <summary>The most cells that the sums of one bucket have together.</summary>
    public double ScratchCells { get; private set; }

    public double Steps { get; private set; }

    /// <summary>The width at which a beam takes as much work as the tables.</summary>
    public double AffordableWidth => Steps / (_stepsPerDescent + (Beam.StepsPerState * Order.Length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsInAll(List<MiniBucket> parts, int x)
    {
        foreach (MiniBucket part in parts)
        {
            if (!part.Scope.Contains(x))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int[] scope)
    {
        int first = int.MaxValue;
        foreach (int x in scope)
        {
            first = Math.Min(first, _ranks[x]);
        }

        if (scope.Length > 0)
        {
            _waiting[first].Add(_scopes.Count);
        }

        _scopes.Add(scope);
    }

    /// <summary>Takes the widest tables first, and puts each where it makes the sum grow by the least factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<MiniBucket> Split(ReadOnlySpan<int> tables, double mostCells, WorkMeter meter)
    {
        long[] keys = new long[tables.Length];
        for (int at = 0; at < keys.Length; at++)
        {
            keys[at] = ((long)-_scopes[tables[at]].Length << 32) + tables[at];
        }

        Array.Sort(keys);
        List<MiniBucket> parts = [];
        foreach (long key in keys)
        {
            int[] scope = _scopes[(int)key];
            MiniBucket part = FindRoom(parts, scope, mostCells);
            part.Inputs.Add((int)key);
            foreach (int x in scope)
            {
                if (!part.Scope.Contains(x))
                {
                    part.Scope.Add(x);
                    part.Cells *= _sizes[x];
                }
            }

            meter.Spend(StepsPerTable + (5L * parts.Count * scope.Length));
        }

        return parts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MiniBucket FindRoom(List<MiniBucket> parts, int[] scope, double mostCells)
    {
        MiniBucket? best = null;
        double leastGrowth = double.PositiveInfinity;
        for (int at = 0; at < parts.Count && leastGrowth > 1; at++)
        {
            double growth = 1;
            foreach (int x in scope)
            {
                growth *= parts[at].Scope.Contains(x) ? 1 : _sizes[x];
            }

            if (growth < leastGrowth && (growth == 1 || growth * parts[at].Cells <= mostCells))
            {
                best = parts[at];
                leastGrowth = growth;
            }
        }

        if (best is null)
        {
            best = new MiniBucket();
            parts.Add(best);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close(List<MiniBucket> parts, int variable)
    {
        double scratch = 0;
        foreach (MiniBucket part in parts)
        {
            SortScope(part, parts);
            scratch += part.Cells;
            KeptCells += part.Cells / _sizes[variable];
            Steps += Joiner.StepsFor(part.Inputs.Count + (parts.Count > 1 ? 2 : 0), part.Cells);
            _stepsPerDescent += part.Scope.Count;
            foreach (int input in part.Inputs)
            {
                _stepsPerDescent += _scopes[input].Length + _sizes[variable] + 4;
            }

            Place(CollectionsMarshal.AsSpan(part.Scope)[1..].ToArray());
        }

        ScratchCells = Math.Max(ScratchCells, scratch);
        IsExact &= parts.Count == 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortScope(MiniBucket part, List<MiniBucket> parts)
    {
        int[] keys = new int[part.Scope.Count];
        for (int at = 0; at < keys.Length; at++)
        {
            int x = part.Scope[at];
            keys[at] = _ranks[x] + (parts.Count == 1 || IsInAll(parts, x) ? 0 : Order.Length);
        }

        Array.Sort(keys);
        for (int at = 0; at < keys.Length; at++)
        {
            part.Scope[at] = Order[keys[at] % Order.Length];
        }
    }
}
