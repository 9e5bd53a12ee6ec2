using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Assigns the variables against the order of their elimination, and keeps the partial assignments with the lowest mini-bucket
/// bounds. Of those that agree on all that still matters it keeps one. Where no bucket was split, a width of 1 finds the optimum.
/// </summary>
internal sealed class Beam
{
    public const int MostValues = ushort.MaxValue;

    /// <summary>The work for each kept assignment and variable, apart from reading the tables.</summary>
    public const int StepsPerState = 150;

    // 2^32 and 2^64 over the golden ratio, which spread consecutive numbers far apart.
    private const uint ValueSpreader = 0x9E3779B1;
    private const ulong RowSpreader = 0x9E3779B97F4A7C15;

    private readonly int[] _sizes;
    private readonly MiniBuckets _buckets;
    private readonly WorkMeter _meter;
    private readonly int _width;
    private readonly int _length;

    // For each variable, the lowest rank of a bucket that reads it.
    private readonly int[] _lastReaders;

    // The assigned variables that a later bucket reads.
    private readonly List<int> _frontier = [];
    private readonly long[] _costs;
    private readonly long[] _bounds;
    private readonly long[] _keys;
    private readonly Step[] _steps;
    private readonly int[] _slots;
    private ushort[] _rows;
    private ushort[] _nextRows;
    private int _count = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Beam(int[] sizes, MiniBuckets buckets, int width, WorkMeter meter)
    {
        _sizes = sizes;
        _buckets = buckets;
        _meter = meter;
        _width = width;
        _length = sizes.Length;
        _costs = new long[sizes.Max()];
        _bounds = new long[width];
        _keys = new long[(2 * width) + _costs.Length];
        _steps = new Step[_keys.Length];
        _slots = new int[2 * BitOperations.RoundUpToPowerOf2((uint)_keys.Length)];
        _rows = new ushort[width * _length];
        _nextRows = new ushort[_rows.Length];
        _lastReaders = new int[_length];
        for (int rank = _length - 1; rank >= 0; rank--)
        {
            foreach (Table table in buckets.Inputs[rank])
            {
                foreach (int x in table.Scope)
                {
                    _lastReaders[x] = rank;
                }
            }
        }
    }

    /// <summary>After a search, no assignment costs less.</summary>
    public long Bound { get; private set; }

    /// <summary>The best assignment that it finds below a limit, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[]? Search(long limit)
    {
        Bound = limit;
        _bounds[0] = _buckets.Bound;
        for (int rank = _length - 1; rank >= 0 && _count > 0; rank--)
        {
            int x = _buckets.Order[rank];
            for (int at = _frontier.Count - 1; at >= 0; at--)
            {
                if (_lastReaders[_frontier[at]] == rank)
                {
                    _frontier.RemoveAt(at);
                }
            }

            Advance(x, Expand(rank, limit));
            if (_lastReaders[x] < rank)
            {
                _frontier.Add(x);
            }
        }

        if (_count == 0)
        {
            return null;
        }

        // With nothing left to matter, all have become one.
        Bound = Math.Min(Bound, _bounds[0]);
        return Array.ConvertAll(_rows[.._length], value => (int)value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexIn(Table table, ReadOnlySpan<ushort> row)
    {
        int[] scope = table.Scope;
        int[] strides = table.Strides;
        int index = 0;
        for (int position = 0; position < scope.Length; position++)
        {
            index += row[scope[position]] * strides[position];
        }

        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ushort> RowOf(int state) => _rows.AsSpan(state * _length, _length);

    /// <summary>Lists the best ways to give the next variable a value, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Expand(int rank, long limit)
    {
        int x = _buckets.Order[rank];
        ReadOnlySpan<Table> inputs = CollectionsMarshal.AsSpan(_buckets.Inputs[rank]);
        Table[] results = _buckets.Results[rank];
        int[] strides = new int[inputs.Length];
        Span<long> costs = _costs.AsSpan(0, _sizes[x]);
        long steps = StepsPerState + _frontier.Count;
        for (int at = 0; at < inputs.Length; at++)
        {
            strides[at] = inputs[at].StrideOf(x);
            steps += inputs[at].Scope.Length + costs.Length + 4;
        }

        bool matters = _lastReaders[x] < rank;
        int count = 0;
        Array.Clear(_slots);
        _meter.Spend(StepsPerState + (_slots.Length / 8));
        for (int state = 0; state < _count; state++)
        {
            // The variable's own place in the row still holds 0.
            ReadOnlySpan<ushort> row = RowOf(state);
            long bound = _bounds[state];
            foreach (Table result in results)
            {
                bound -= result.Cells[IndexIn(result, row)];
            }

            costs.Fill(bound);
            for (int at = 0; at < inputs.Length; at++)
            {
                long[] cells = inputs[at].Cells;
                int index = IndexIn(inputs[at], row);
                for (int value = 0; value < costs.Length; value++)
                {
                    costs[value] += cells[index + (value * strides[at])];
                }
            }

            uint hash = HashOf(row);
            for (int value = 0; value < costs.Length; value++)
            {
                if (costs[value] < limit)
                {
                    uint valueHash = matters ? (uint)value * ValueSpreader : 0;
                    count = Offer(new Step(state, value, hash + valueHash), costs[value], matters, count);
                }
            }

            if (count > 2 * _width)
            {
                limit = Narrow(count);
                count = _width;
                Rehash(matters);
            }

            _meter.Spend(steps);
        }

        if (count > _width)
        {
            Narrow(count);
        }

        return Math.Min(count, _width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint HashOf(ReadOnlySpan<ushort> row)
    {
        ulong hash = 0;
        foreach (int y in _frontier)
        {
            hash = (hash * 5) + row[y];
        }

        return (uint)(((hash ^ (hash >> 32)) * RowSpreader) >> 32);
    }

    /// <summary>Lists a step, unless it has a twin: then the cheaper of the two stays. Returns the new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Offer(Step step, long bound, bool valueMatters, int count)
    {
        int slot = (int)step.Hash & (_slots.Length - 1);
        for (; _slots[slot] != 0; slot = (slot + 1) & (_slots.Length - 1))
        {
            int twin = _slots[slot] - 1;
            Step other = _steps[twin];
            if (other.Hash == step.Hash && (!valueMatters || other.Value == step.Value) && Agree(other.State, step.State))
            {
                _steps[twin] = bound < _keys[twin] ? step : other;
                _keys[twin] = Math.Min(bound, _keys[twin]);
                return count;
            }
        }

        _slots[slot] = count + 1;
        _steps[count] = step;
        _keys[count] = bound;
        return count + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Agree(int one, int other)
    {
        ReadOnlySpan<ushort> oneRow = RowOf(one);
        ReadOnlySpan<ushort> otherRow = RowOf(other);
        foreach (int y in _frontier)
        {
            if (oneRow[y] != otherRow[y])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Puts the best steps first, and returns the least bound of those that do not fit.</summary>
    private long Narrow(int count)
    {
        Array.Sort(_keys, _steps, 0, count);
        _meter.Spend(4L * count * BitOperations.Log2((uint)count));
        Bound = Math.Min(Bound, _keys[_width]);
        return _keys[_width];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rehash(bool valueMatters)
    {
        Array.Clear(_slots);
        for (int at = 0; at < _width; at++)
        {
            Offer(_steps[at], _keys[at], valueMatters, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(int x, int count)
    {
        for (int at = 0; at < count; at++)
        {
            Span<ushort> row = _nextRows.AsSpan(at * _length, _length);
            RowOf(_steps[at].State).CopyTo(row);
            row[x] = (ushort)_steps[at].Value;
            _bounds[at] = _keys[at];
        }

        (_rows, _nextRows) = (_nextRows, _rows);
        _count = count;
        _meter.Spend((long)count * _length / 16);
    }

    private readonly record struct Step(int State, int Value, uint Hash);
}
