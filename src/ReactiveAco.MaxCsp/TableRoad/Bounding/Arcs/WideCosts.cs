using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// The costs on more than two open variables, numbered with the network's tables first and its late costs after them. A table with
/// few tuples left passes its least costs to its values, and becomes a link when two variables are left open.
/// </summary>
internal sealed class WideCosts
{
    private const int MostTuplesToProject = 256;

    private readonly CostNetwork _network;
    private readonly NodeState _node;
    private readonly int[][] _scopes;
    private readonly int[] _firstMoved;
    private readonly int[][] _costsOf;
    private readonly int[] _indexes = new int[MostTuplesToProject];
    private readonly long[] _cells = new long[MostTuplesToProject];
    private readonly int[] _tuple;

    /// <summary>Also states the node's unary costs and first links.</summary>
    public WideCosts(CostNetwork network, NodeState node)
    {
        _network = network;
        _node = node;
        _scopes = [.. network.Tables.Select(table => table.Scope), .. network.LateCosts.Select(late => late.Scope)];
        _firstMoved = new int[network.Tables.Count];
        _tuple = new int[_scopes.Max(scope => scope.Length)];
        List<int>[] costsOf = Array.ConvertAll(network.Sizes, _ => new List<int>());
        int next = node.FirstMoved;
        for (int index = 0; index < _scopes.Length; index++)
        {
            int[] scope = _scopes[index];
            if (!IsLate(index) && scope.Length > 1)
            {
                _firstMoved[index] = next;
                next += scope.Sum(x => network.Sizes[x]);
            }

            if (IsLate(index) || scope.Length > 2)
            {
                Array.ForEach(scope, x => costsOf[x].Add(index));
            }
            else if (scope.Length == 2)
            {
                Connect(index);
            }
            else
            {
                AddUnary(network.Tables[index]);
            }
        }

        _costsOf = Array.ConvertAll(costsOf, list => list.ToArray());
    }

    public int Count => _scopes.Length;

    public ReadOnlySpan<int> CostsOf(int x) => _costsOf[x];

    public bool IsLate(int index) => index >= _firstMoved.Length;

    /// <summary>The number of a cost's open variables, counted up to 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountOpen(int index)
    {
        int[] scope = _scopes[index];
        int count = 0;
        int position = 0;
        for (; position < scope.Length && count < 3; position++)
        {
            count += _node.IsOpen(scope[position]) ? 1 : 0;
        }

        _node.Meter.Spend(4 + (2 * position));
        return count;
    }

    /// <summary>Makes a link of a table with two open variables, and returns it as the earlier one sees it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Variable, Link Link) Connect(int index)
    {
        Table table = _network.Tables[index];
        Span<(int Variable, int Stride, int Moved)> ends = stackalloc (int, int, int)[2];
        int count = 0;
        int start = 0;
        long movedToClosed = 0;
        int moved = _firstMoved[index];
        for (int position = 0; position < table.Scope.Length; position++)
        {
            int x = table.Scope[position];
            if (_node.IsOpen(x))
            {
                ends[count++] = (x, table.Strides[position], moved);
            }
            else
            {
                start += _node.ValuesOf(x)[0] * table.Strides[position];
                movedToClosed += _node.Costs[moved + _node.ValuesOf(x)[0]];
            }

            moved += _network.Sizes[x];
        }

        int earlier = ends[0].Variable < ends[1].Variable ? 0 : 1;
        (int variable, int stride, int ownMoved) = ends[earlier];
        (int other, int otherStride, int otherMoved) = ends[1 - earlier];
        foreach (int value in movedToClosed == 0 ? [] : _node.ValuesOf(variable))
        {
            _node.Costs[ownMoved + value] += movedToClosed;
        }

        Link link = new(other, index, start, stride, otherStride, ownMoved, otherMoved);
        _node.Connect(variable, link);
        _node.Meter.Spend(60);
        return (variable, link);
    }

    /// <summary>Adds a late cost to the values of its one open variable. Returns false if the node fails.</summary>
    public bool PassOn(int index)
    {
        LateCost late = _network.LateCosts[index - _firstMoved.Length];
        Span<int> tuple = _tuple.AsSpan(0, late.Scope.Length);
        int open = 0;
        for (int position = 0; position < tuple.Length; position++)
        {
            tuple[position] = _node.ValuesOf(late.Scope[position])[0];
            open = _node.IsOpen(late.Scope[position]) ? position : open;
        }

        int x = late.Scope[open];
        foreach (int value in _node.ValuesOf(x))
        {
            tuple[open] = value;
            _node.Costs[_node.FirstOf(x) + value] += late.CostOf(tuple);
        }

        return _node.Normalize(x);
    }

    /// <summary>Moves each value's least cost out of a table that is not yet a link. Returns false if the node fails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Project(int index)
    {
        Table table = _network.Tables[index];
        int count = ListTuples(index);
        ulong changed = 0;
        int run = 1;
        int moved = _firstMoved[index];
        for (int position = 0; count > 0 && position < table.Scope.Length; position++)
        {
            int x = table.Scope[position];
            bool hasChanged = _node.IsOpen(x) && ProjectOn(x, moved, run, count);
            changed |= hasChanged ? 1UL << position : 0;
            run *= _node.SizeOf(x);
            moved += _network.Sizes[x];
        }

        for (int position = 0; position < table.Scope.Length; position++)
        {
            if (((changed >> position) & 1) != 0 && !_node.Normalize(table.Scope[position]))
            {
                return false;
            }
        }

        return true;
    }

    private void AddUnary(Table table)
    {
        for (int value = 0; value < table.Cells.Length; value++)
        {
            _node.Costs.Values[_node.FirstOf(table.Scope[0]) + value] += table.Cells[value];
        }
    }

    /// <summary>Lists the present costs of the tuples that are left, the first variable running fastest. Returns 0 for too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListTuples(int index)
    {
        Table table = _network.Tables[index];
        int total = 1;
        foreach (int x in table.Scope)
        {
            total *= _node.SizeOf(x);
        }

        if (total > MostTuplesToProject)
        {
            return 0;
        }

        _indexes[0] = 0;
        _cells[0] = 0;
        int count = 1;
        int moved = _firstMoved[index];
        for (int position = 0; position < table.Scope.Length; position++)
        {
            ReadOnlySpan<int> values = _node.ValuesOf(table.Scope[position]);
            for (int place = values.Length - 1; place >= 0; place--)
            {
                int offset = values[place] * table.Strides[position];
                long cost = _node.Costs[moved + values[place]];
                for (int at = 0; at < count; at++)
                {
                    _indexes[(place * count) + at] = _indexes[at] + offset;
                    _cells[(place * count) + at] = _cells[at] - cost;
                }
            }

            count *= values.Length;
            moved += _network.Sizes[table.Scope[position]];
        }

        for (int at = 0; at < total; at++)
        {
            _cells[at] += table.Cells[_indexes[at]];
        }

        _node.Meter.Spend((30 * table.Scope.Length) + (total * (4 + (2 * table.Scope.Length))));
        return total;
    }

    /// <summary>In the list, each of the variable's values has runs of tuples of some length, and the values take turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ProjectOn(int x, int moved, int run, int count)
    {
        ReadOnlySpan<int> values = _node.ValuesOf(x);
        bool hasChanged = false;
        for (int place = 0; place < values.Length; place++)
        {
            long least = long.MaxValue;
            for (int start = place * run; start < count && least > 0; start += run * values.Length)
            {
                foreach (long cell in _cells.AsSpan(start, run))
                {
                    least = Math.Min(least, cell);
                }
            }

            if (least == 0)
            {
                continue;
            }

            for (int start = place * run; start < count; start += run * values.Length)
            {
                foreach (ref long cell in _cells.AsSpan(start, run))
                {
                    cell -= least;
                }
            }

            _node.Costs[moved + values[place]] += least;
            _node.Costs[_node.FirstOf(x) + values[place]] += least;
            hasChanged = true;
        }

        return hasChanged;
    }
}
