using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Carries out a <see cref="BucketPlan"/>. The parts of a split bucket first even out their least costs on the variables that they
/// share (moment matching, by Ihler, Flerova, Dechter and Otten), which loses much less.
/// </summary>
internal sealed class MiniBuckets
{
    private const int StepsPerBucket = 300;

    private readonly int[] _sizes;
    private readonly WorkMeter _meter;
    private readonly Joiner _joiner;
    private readonly List<Table> _tables;

    public MiniBuckets(CostNetwork network, BucketPlan plan, WorkMeter meter)
    {
        _sizes = network.Sizes;
        _meter = meter;
        _joiner = new Joiner(_sizes, meter);
        _tables = [.. network.Tables];
        Order = plan.Order;
        Inputs = new List<Table>[Order.Length];
        Results = new Table[Order.Length][];
        long[] scratch = new long[(int)plan.ScratchCells];
        for (int rank = 0; rank < Order.Length; rank++)
        {
            Eliminate(rank, plan.Buckets[rank], scratch);
        }
    }

    public int[] Order { get; }

    /// <summary>By rank, the tables in a variable's bucket.</summary>
    public List<Table>[] Inputs { get; }

    /// <summary>By rank, the tables that took their place. Their sum is never above the inputs'.</summary>
    public Table[][] Results { get; }

    /// <summary>No assignment costs less.</summary>
    public long Bound { get; private set; }

    /// <summary>The parts' sums lie end to end in the scratch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int rank, List<MiniBucket> parts, long[] scratch)
    {
        _meter.Spend(StepsPerBucket);
        Inputs[rank] = [];
        int[] starts = new int[parts.Count + 1];
        for (int part = 0; part < parts.Count; part++)
        {
            starts[part + 1] = starts[part] + (int)parts[part].Cells;
            Span<long> sum = scratch.AsSpan(starts[part]..starts[part + 1]);
            sum.Clear();
            foreach (int input in parts[part].Inputs)
            {
                _joiner.Add(_tables[input], CollectionsMarshal.AsSpan(parts[part].Scope), sum);
                Inputs[rank].Add(_tables[input]);
            }
        }

        if (parts.Count > 1)
        {
            Match(scratch, starts, CountSharedTuples(parts));
        }

        Results[rank] = new Table[parts.Count];
        for (int part = 0; part < parts.Count; part++)
        {
            ReadOnlySpan<long> sum = scratch.AsSpan(starts[part]..starts[part + 1]);
            Table result = _joiner.MinimizeFirst(CollectionsMarshal.AsSpan(parts[part].Scope), sum);
            Results[rank][part] = result;
            _tables.Add(result);
            Bound += result.Scope.Length == 0 ? result.Cells[0] : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountSharedTuples(List<MiniBucket> parts)
    {
        ReadOnlySpan<int> shared = CollectionsMarshal.AsSpan(parts[0].Scope);
        foreach (MiniBucket part in parts)
        {
            shared = shared[..shared.CommonPrefixLength(CollectionsMarshal.AsSpan(part.Scope))];
        }

        return (int)Table.CountTuples(shared, _sizes);
    }

    /// <summary>Each sum has a block of cells for each shared tuple. Costs move between the blocks until their least are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Match(long[] scratch, int[] starts, int tuples)
    {
        long[] least = new long[starts.Length - 1];
        int[] lengths = new int[least.Length];
        for (int part = 0; part < least.Length; part++)
        {
            lengths[part] = (starts[part + 1] - starts[part]) / tuples;
        }

        for (int tuple = 0; tuple < tuples; tuple++)
        {
            long total = 0;
            for (int part = 0; part < least.Length; part++)
            {
                long min = long.MaxValue;
                foreach (long cell in scratch.AsSpan(starts[part] + (tuple * lengths[part]), lengths[part]))
                {
                    min = Math.Min(min, cell);
                }

                least[part] = min;
                total += min;
            }

            (long share, long odd) = Math.DivRem(total, least.Length);
            for (int part = 0; part < least.Length; part++)
            {
                long change = share + (part == 0 ? odd : 0) - least[part];
                foreach (ref long cell in scratch.AsSpan(starts[part] + (tuple * lengths[part]), lengths[part]))
                {
                    cell += change;
                }

                _meter.Spend(6 + (2L * lengths[part]));
            }
        }
    }
}
